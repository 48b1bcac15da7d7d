let lastTurn = Promise.resolve();

/**
 * Lets the worker handle its waiting messages. Paused tasks resume one at a time, so a message never waits for all
 * of them.
 */
export function pause(): Promise<void> {
  return (lastTurn = lastTurn.then(nextTask));
}

/** Unlike a timer, a channel is not slowed down when it is used in a loop. */
function nextTask(): Promise<void> {
  return new Promise((resume) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resume();
    };
    port2.postMessage(undefined);
  });
}
