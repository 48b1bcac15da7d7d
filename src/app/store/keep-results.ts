import { describeError } from '../../core/common/errors';
import type { Answer } from '../../core/workspace/questions/answers';
import type { Outcome } from '../../core/workspace/questions/first-questions';
import type { AnswerTo, ArgumentsOf, Question } from '../../core/workspace/questions/questions';
import type { ReportRequest } from '../../core/workspace/report/reports';
import { type Results, updateFor, withResult } from '../../core/workspace/state';
import { answerAt, engine } from './engine';
import { run } from './notices';
import { currentWorkspace, type PageWorkspace, update, watchWorkspace } from './state';

/** Counts are never delayed. The slower answers wait this long for the typing to pause. */
const ANALYSIS_DELAY_MS = 150;

let sent: PageWorkspace | undefined;
let sending: Promise<void> | undefined;
let analysisTimer: ReturnType<typeof setTimeout> | undefined;

const isSent = (): boolean => sent?.revision === currentWorkspace().revision;

function receive<Name extends keyof Results>(name: Name, answer: Answer<Results[Name]> | undefined): void {
  update(({ workspace }) => ({ workspace: withResult(workspace, name, answer) }));
}

/** One update is under way at a time; edits that come meanwhile are sent as one. */
async function send(): Promise<void> {
  clearTimeout(analysisTimer);
  while (!isSent()) {
    const message = updateFor(currentWorkspace(), sent);
    sent = currentWorkspace();
    const failed = (error: unknown): Answer<Outcome> => ({
      revision: message.revision,
      value: { failure: describeError(error) },
    });
    receive('outcome', await engine.update(message).catch(failed));
  }
  sending = undefined;
  analysisTimer = setTimeout(() => run(analyse(currentWorkspace().revision)), ANALYSIS_DELAY_MS);
}

async function analyse(revision: number): Promise<void> {
  receive('uncertainty', await answerAt(revision, 'uncertainty', []));
  receive('findings', await answerAt(revision, 'findings', []));
}

/** Keeps the worker at the page's revision, and the shared results in the store. */
export function keepResultsCurrent(): void {
  const check = (): void => {
    if (!sending && !isSent()) sending = send();
  };
  watchWorkspace(check);
  check();
}

/** Asks the worker, and asks again if the revision changes before the answer arrives. */
export async function askEngine<Name extends Question>(
  name: Name,
  ...args: ArgumentsOf<Name>
): Promise<AnswerTo<Name>> {
  for (;;) {
    await sending;
    const { revision } = currentWorkspace();
    const answer = await answerAt(revision, name, args);
    if (revision !== currentWorkspace().revision) continue;
    if (!answer) throw new Error('The preview engine gave no answer.');
    return answer.value;
  }
}

export async function requestReport(request: ReportRequest): Promise<Blob | undefined> {
  await sending;
  return engine.report(currentWorkspace().revision, request);
}
