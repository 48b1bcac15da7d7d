import { useEffect, useEffectEvent, useState } from 'react';
import { run } from './notices';
import { usePreview } from './preview';

/**
 * Asks the worker again whenever `question` (compared as JSON) or the preview changes. The last answer stays
 * until the next is there. `late` waits for the analysis, for questions that must not delay a keystroke.
 */
export function useAnswer<Question, Answer>(
  question: Question,
  ask: (question: Question) => Promise<Answer | undefined>,
  when: 'at once' | 'late' = 'at once',
): Answer | undefined {
  const revision = usePreview((state) =>
    when === 'at once' ? state.revision : state.analysed === state.revision ? state.revision : -1,
  );
  // Rows show their doubts once those are known.
  const uncertainty = usePreview((state) =>
    when === 'at once' && state.uncertainty?.entries ? state.uncertainty : undefined,
  );
  const [answer, setAnswer] = useState<Answer>();
  const key = JSON.stringify(question);
  const askNow = useEffectEvent(() => ask(question));
  useEffect(() => {
    if (revision < 0) return undefined;
    let isWanted = true;
    run(askNow().then((result) => isWanted && setAnswer(result)));
    return () => {
      isWanted = false;
    };
  }, [key, revision, uncertainty]);
  return answer;
}
