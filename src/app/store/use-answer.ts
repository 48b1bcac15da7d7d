import { useEffect, useEffectEvent, useState } from 'react';
import type { AnswerTo, ArgumentsOf, Question } from '../../core/workspace/questions/questions';
import { answerAt } from './engine';
import { run } from './notices';
import { currentWorkspace, type PageWorkspace, useWorkspace, watchWorkspace } from './state';

/**
 * Asks the worker again whenever the arguments (compared as JSON) or the revision change. The last answer stays until
 * the next is there, unless it was about another document, export or filter. `late` waits for the checks, for
 * questions about one filter that must not delay a keystroke.
 */
export function useAnswer<Name extends Question>(
  name: Name,
  args: ArgumentsOf<Name>,
  when: 'at once' | 'late' = 'at once',
): AnswerTo<Name> | undefined {
  return useAwaitedAnswer(name, args, when).answer;
}

/** Like `useAnswer`. `isWaiting` is true while the answer is still the one for earlier arguments. */
export function useAwaitedAnswer<Name extends Question>(
  name: Name,
  args: ArgumentsOf<Name>,
  when: 'at once' | 'late' = 'at once',
): { answer: AnswerTo<Name> | undefined; isWaiting: boolean } {
  const isLate = when === 'late';
  const subject = useWorkspace(({ documentKey, loads, filtersKey }) =>
    [documentKey, loads.loaded?.id, isLate && filtersKey].join(),
  );
  const [held, setHeld] = useState<{ subject: string; key: string; value: AnswerTo<Name> }>();
  const key = JSON.stringify(args);
  const askAt = useEffectEvent((asked: number) => answerAt(asked, name, args));
  // The revision is watched outside React, so that a keystroke draws nothing here until the answer comes.
  useEffect(() => {
    let wanted: string | undefined;
    const askIfDue = (workspace: PageWorkspace): void => {
      const askedFor = askingKey(workspace, isLate);
      if (askedFor === wanted) return;
      wanted = askedFor;
      if (askedFor === undefined) return;
      const asking = askAt(workspace.revision);
      run(
        asking.then(
          (answer) => wanted === askedFor && answer && setHeld({ subject, key, value: answer.value }),
        ),
      );
    };
    askIfDue(currentWorkspace());
    const stopWatching = watchWorkspace(askIfDue);
    return () => {
      wanted = undefined;
      stopWatching();
    };
  }, [key, subject, isLate]);
  return { answer: held?.subject === subject ? held.value : undefined, isWaiting: held?.key !== key };
}

/** A key that changes whenever the answer could. It is `undefined` until the results that must come first have arrived. */
function askingKey({ revision, results }: PageWorkspace, isLate: boolean): string | undefined {
  // Rows are fetched again once it is known which of them are uncertain.
  const hasDoubts = !isLate && Boolean(results.uncertainty?.entries);
  return results[isLate ? 'findings' : 'outcome'] && `${revision} ${hasDoubts}`;
}
