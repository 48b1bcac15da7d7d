/** Lets waiting messages in. Unlike a timer, a channel is not slowed down when it is used in a loop. */
export function pause(): Promise<void> {
  return new Promise((resume) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resume();
    };
    port2.postMessage(undefined);
  });
}

/** What the steps yield, joined; `undefined` as soon as the work is no longer wanted. */
export async function inSteps<Item>(
  steps: Iterable<readonly Item[]>,
  isWanted: () => boolean,
): Promise<Item[] | undefined> {
  const results: (readonly Item[])[] = [];
  await pause();
  if (!isWanted()) return undefined;
  for (const step of steps) {
    results.push(step);
    await pause();
    if (!isWanted()) return undefined;
  }
  return results.flat();
}
