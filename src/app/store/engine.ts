import { createEndpoint, proxy, transfer, wrap } from 'comlink';
import type { Answer } from '../../core/workspace/questions/answers';
import type { Load } from '../../core/workspace/loads';
import type { AnswerTo, ArgumentsOf, Question } from '../../core/workspace/questions/questions';
import type { Engine } from '../../worker/engine';
import type { LoadOutcome } from '../../worker/loading';
import { startWorker } from './start-worker';
import { notify } from './notices';

const worker = startWorker();
worker.addEventListener('error', () =>
  notify({
    topic: 'engine',
    severity: 'error',
    message: 'The preview engine stopped, so counts may be wrong. Save your work and reload the page.',
  }),
);

export const engine = wrap<Engine>(worker);

/** Has the worker read an export, and lends it further workers for as long as that takes. */
export async function loadInEngine(
  load: Load<File>,
  onProgress: (share: number) => void,
): Promise<LoadOutcome> {
  const lent: Worker[] = [];
  const lend = async (): Promise<MessagePort> => {
    const other = startWorker();
    lent.push(other);
    const port = await wrap(other)[createEndpoint]();
    return transfer(port, [port]);
  };
  try {
    return await engine.load(load, proxy(onProgress), proxy(lend));
  } finally {
    for (const other of lent) other.terminate();
  }
}

/** Gives `undefined` if the worker has another revision by then. */
export function answerAt<Name extends Question>(
  revision: number,
  name: Name,
  args: ArgumentsOf<Name>,
): Promise<Answer<AnswerTo<Name>> | undefined> {
  // Comlink's types lose a method's type parameter.
  return (engine as unknown as Pick<Engine, 'answer'>).answer(revision, name, args);
}
