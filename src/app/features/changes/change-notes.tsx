import { Alert } from '@mui/material';
import { type ReactNode, useMemo } from 'react';
import { rootEdit } from '../../../core/config/edit/root-edit';
import { INCOMPLETE_EXPORT, isIncomplete } from '../../../core/document/guard';
import { counted, formatCount, joinWords } from '../../../core/text/words';
import type { Against } from '../../../core/workspace/questions/change-questions';
import type { RenameToFollow } from '../../../core/workspace/changes/follow-renames';
import { currentDocument, useWorkspace } from '../../store/state';
import { useAnswer } from '../../store/use-answer';
import { FixButton } from '../../ui/problem-line';

/** What the counts of gains and losses do not show. */
export function ChangeNotes({ against }: { readonly against: Against }): ReactNode {
  const loss = useAnswer('lossAgainst', [against], 'late');
  const isAnyIncomplete = useWorkspace(({ loads }) =>
    [loads.loaded, against === 'export' && loads.earlier].some((load) => load && isIncomplete(load.report)),
  );
  const lacking = loss?.notExported.length
    ? joinWords(loss.notExported, 'and')
    : 'values that the filters test';
  const notes = [
    isAnyIncomplete && INCOMPLETE_EXPORT,
    loss?.missingRoot &&
      `The sync starts at ${loss.missingRoot}, which is not in this export, so nobody is synced.`,
    !!loss?.possiblyLost &&
      `Up to ${counted(loss.possiblyLost, 'more user')} may be lost, because the export lacks ${lacking}.`,
    ...(loss ? [...loss.lostAlthoughSynced, ...loss.warnings] : []),
  ].filter((note) => typeof note === 'string');
  return (
    <>
      {against === 'export' && <Renames />}
      {notes.map((note) => (
        <Alert key={note} severity="warning">
          {note}
        </Alert>
      ))}
    </>
  );
}

function Renames(): ReactNode {
  const renames = useAnswer('renames', []);
  if (!renames) return null;
  const { revision, toFollow, branches, branchCount } = renames;
  return (
    <>
      {toFollow.map((rename) => (
        <FollowRename key={rename.message} rename={rename} revision={revision} />
      ))}
      {branchCount > 0 && (
        <section className="figure" aria-label="Renamed branches">
          <h3>Renamed or moved in the directory</h3>
          {branches.map((text) => (
            <p key={text}>{text}</p>
          ))}
          {branchCount > branches.length && (
            <p className="muted">And {formatCount(branchCount - branches.length)} more.</p>
          )}
        </section>
      )}
    </>
  );
}

function FollowRename({
  rename,
  revision,
}: {
  readonly rename: RenameToFollow;
  readonly revision: number;
}): ReactNode {
  // If the text has changed since, the fix is for an earlier revision and cannot be applied.
  const fix = useMemo(() => {
    const { text, integrationIndex, parsed } = currentDocument();
    const root = rename.newRoot && parsed.integration ? rootEdit(text, integrationIndex, rename.newRoot) : [];
    return { label: rename.label, edits: [...root, ...rename.edits], revision };
  }, [rename, revision]);
  return (
    <Alert severity="warning">
      <div className="stack">
        {rename.message}
        <FixButton fix={fix} />
      </div>
    </Alert>
  );
}
