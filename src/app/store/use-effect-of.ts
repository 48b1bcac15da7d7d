import { useEffect, useState } from 'react';
import type { Effect } from '../../core/config/problem';
import { validIntegration } from '../../core/document/validity';
import type { OfferedFix } from '../../core/workspace/questions/answers';
import { answerAt } from './engine';
import { currentWorkspace, useWorkspace } from './state';

/** Each fix is tried on the page's own thread, which a larger file would hold up. */
const MAX_TRIED_CHARACTERS = 200_000;

async function tryFix(fix: OfferedFix): Promise<Effect | undefined> {
  const { editDocument } = await import('../../core/document/editing');
  const { document, revision } = currentWorkspace();
  if (revision !== fix.revision || document.text.length > MAX_TRIED_CHARACTERS) return undefined;
  const integration = validIntegration(editDocument(document, fix.edits).parsed);
  return integration && (await answerAt(revision, 'effectOf', [integration]))?.value;
}

/** What a fix does to the users. A fix from the checks comes with its effect. Any other is tried on a copy. */
export function useEffectOf(fix: OfferedFix): Effect | undefined {
  const mayTry = useWorkspace(
    ({ loads, results }) => !fix.effect && loads.loaded !== undefined && results.findings !== undefined,
  );
  const [tried, setTried] = useState<{ fix: OfferedFix; effect?: Effect }>();
  useEffect(() => {
    // A fix that cannot be made says so when it is clicked.
    if (mayTry)
      tryFix(fix).then(
        (effect) => setTried({ fix, effect }),
        () => undefined,
      );
  }, [fix, mayTry]);
  return fix.effect ?? (tried?.fix === fix ? tried.effect : undefined);
}
