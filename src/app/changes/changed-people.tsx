import { Checkbox, FormControlLabel } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { formatCount } from '../../core/words';
import type { ChangeQuery } from '../../worker/changes';
import { EntryList, FIRST_ROWS } from '../entries/entry-list';
import { ReportButton } from '../entries/report-button';
import { engine } from '../state/engine';
import { useIsStale } from '../state/preview';
import { useAnswer } from '../state/use-answer';
import { GainLoss } from '../ui/marks';

/** Who is gained and lost, by branch, each with the cause. */
export function ChangedPeople({ against }: Pick<ChangeQuery, 'against'>): ReactNode {
  const [usersOnly, setUsersOnly] = useState(true);
  const [chosen, setChosen] = useState<number>();
  const [span, setSpan] = useState(FIRST_ROWS);
  const isStale = useIsStale();
  const changes = useAnswer({ against, usersOnly }, async (asked) => (await engine.changes(asked)) ?? 'none');
  const branches = typeof changes === 'object' ? changes.branches : [];
  const query: ChangeQuery = {
    against,
    usersOnly,
    parent: branches.find(({ parent }) => parent === chosen)?.parent,
  };
  const window = useAnswer({ query, span }, (asked) => engine.changedEntries(asked.query, asked.span));
  if (!changes) return null;
  if (changes === 'none')
    return (
      <p className="empty">
        The config to compare with has no preview: it has errors, or its root is not in the export.
      </p>
    );

  return (
    <>
      <div className="toolbar">
        <div className="row">
          <strong className={isStale ? 'grow stale' : 'grow'}>
            {formatCount(changes.total.gained)} gained, {formatCount(changes.total.lost)} lost
            {isStale && ' (stale)'}
          </strong>
          <FormControlLabel
            label="Users only"
            control={<Checkbox checked={usersOnly} onChange={(_, checked) => setUsersOnly(checked)} />}
          />
          <ReportButton name="changes.csv" make={() => engine.changesReport(query)} />
        </div>
        {branches.length > 0 && (
          <div className="changed-branches" role="group" aria-label="By branch">
            {branches.map(({ parent, place, ...count }) => (
              <button
                key={parent}
                className="changed-branch"
                aria-pressed={parent === chosen}
                onClick={() => setChosen(parent === chosen ? undefined : parent)}
              >
                <span className="grow clip" title={place}>
                  {place}
                </span>{' '}
                <GainLoss {...count} />
              </button>
            ))}
          </div>
        )}
      </div>
      {window && window.total > 0 && (
        <EntryList
          key={JSON.stringify(query)}
          label="Gained and lost"
          window={window}
          onVisible={setSpan}
          mark={({ change }) => (
            <strong className={change === 'gained' ? 'good' : 'bad'} aria-hidden>
              {change === 'gained' ? '+' : '−'}
            </strong>
          )}
          remark={({ change, cause }) => `${change}: ${cause}`}
        />
      )}
    </>
  );
}
