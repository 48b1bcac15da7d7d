import { type ReactNode, useState } from 'react';
import { formatPath, type NodePath } from '../../../core/filters/path';
import { counted, formatCount, joinWords } from '../../../core/text/words';
import type { Narrowing } from '../../../core/workspace/views/narrowing';
import type { Overview } from '../../../core/workspace/views/overview';
import { useDocument, useView } from '../../store/state';
import { useAnswer } from '../../store/use-answer';
import { useIsCurrent, useIsStale, useOutcome, useRootName } from '../../store/use-results';
import type { PeopleQuery } from '../../store/view';
import { goToFilter, listEntries } from '../../store/view-actions';
import { type BarRow, BarTable, type Series } from '../../ui/tables/bar-table';
import { TextLink } from '../../ui/controls/text-link';
import { ByAttribute } from './by-attribute';
import { Reach } from './reach';
import './overview.css';

const NOT_SYNCED: Series = { name: 'not synced', tone: 'left-out' };
const SYNCED: Series = { name: 'synced', tone: 'synced' };

/** The users of the selected branch at a glance. */
export function OverviewPanel(): ReactNode {
  const path = useView((view) => view.path);
  const name = formatPath(path.slice(-1), useRootName());
  const overview = useAnswer('overview', [path]);
  const isStale = useIsStale();
  if (!overview) return null;
  const { users, synced, causes, ...reach } = overview;
  if (users === 0) return <p className="empty">The export has no users in {name}.</p>;
  const list = (show: PeopleQuery['show'], ...narrowings: Narrowing[]): void =>
    listEntries({ show, usersOnly: true, narrowings });
  return (
    <div className="pane-body stack overview" tabIndex={0}>
      <h2>
        In {name}, <TextLink onClick={() => list('synced')}>{formatCount(synced)}</TextLink> of{' '}
        <TextLink onClick={() => list('all')}>{counted(users, 'user')}</TextLink>{' '}
        {synced === 1 ? 'is' : 'are'} synced
        {isStale && <span className="stale"> (before the last edit)</span>}
      </h2>
      {path.length === 0 && <OtherEntries />}
      {causes.length > 0 && (
        <section className="figure" aria-label="Why users are not synced">
          <h3>
            Why <TextLink onClick={() => list('dropped')}>{counted(users - synced, 'user')}</TextLink>{' '}
            {users - synced === 1 ? 'is' : 'are'} not synced
          </h3>
          <Causes causes={causes} path={path} />
        </section>
      )}
      {synced > 0 && <Reach {...reach} onList={(narrowing) => list('synced', narrowing)} />}
      <ByAttribute
        series={[SYNCED, NOT_SYNCED]}
        path={path}
        onList={(narrowing, series) =>
          list(series === undefined ? 'all' : series === 0 ? 'synced' : 'dropped', narrowing)
        }
      />
    </div>
  );
}

/** What is synced besides users, and how much of the export lies outside the root. */
function OtherEntries(): ReactNode {
  const summary = useOutcome((outcome) => outcome.summary);
  if (!summary) return null;
  const { group, container, other } = summary.counts;
  const synced = [counted(group.synced, 'group'), counted(container.synced, 'container')];
  if (other.synced > 0) synced.push(counted(other.synced, 'other entry', 'other entries'));
  return (
    <p className="muted other-entries">
      Also synced: {joinWords(synced, 'and')}.
      {summary.outside > 0 && ` Outside the root: ${counted(summary.outside, 'entry', 'entries')}.`}
    </p>
  );
}

const FIRST_CAUSES = 12;

function Causes({ causes, path }: Pick<Overview, 'causes'> & { readonly path: NodePath }): ReactNode {
  const [shown, setShown] = useState(FIRST_CAUSES);
  const isCurrent = useIsCurrent('outcome');
  const hasErrors = useDocument(({ parsed }) => parsed.errors.length > 0);
  const rows = causes.slice(0, shown).map(({ cause, title, origin, users }): BarRow => {
    const onList = (): void => {
      // After an edit with an error, the preview's filter ids may no longer match the text.
      if (typeof cause === 'number' && isCurrent && !hasErrors) goToFilter(cause);
      listEntries({
        place: path,
        usersOnly: true,
        narrowings: [{ kind: 'cause', cause, label: `left out by: ${title}` }],
      });
    };
    return { key: cause, label: title, remark: origin, counts: [{ count: users, onList }], onList };
  });
  const rest = causes.slice(shown).reduce((sum, { users }) => sum + users, 0);
  return (
    <>
      <BarTable label="Deciding filters" series={[NOT_SYNCED]} rows={rows} />
      {rest > 0 && (
        <TextLink className="start" onClick={() => setShown(shown * 4)}>
          Show more: {counted(rest, 'user')} by other filters
        </TextLink>
      )}
    </>
  );
}
