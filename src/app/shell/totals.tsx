import type { ReactNode } from 'react';
import { counted, formatCount } from '../../core/text/words';
import { ListScores } from '../features/lists/list-scores';
import { showChanges, useIntegrationChanges } from '../store/changes';
import { useDocument, useWorkspace } from '../store/state';
import { useIsStale, useOutcome, useResult } from '../store/use-results';
import type { PeopleQuery } from '../store/view';
import { listEntries, showPane, showTab } from '../store/view-actions';
import { CoverageBar } from '../ui/tables/coverage-bar';
import { GainLoss, Mark, nounOf } from '../ui/marks';
import { onDemand } from '../ui/on-demand';
import { Tag } from '../ui/controls/tag';
import { TextLink } from '../ui/controls/text-link';

const ExportChangeTag = onDemand(() => import('../features/changes/export-change-tag'));

const listUncertain = (): void => listEntries({ place: [], show: 'uncertain' });
const showProblems = (): void => showTab('problems');

export function Totals(): ReactNode {
  const { summary, change, failure } = useOutcome((outcome) => outcome);
  const uncertain = useResult('uncertainty')?.entries ?? 0;
  const isStale = useIsStale();
  const hasErrors = useDocument(({ parsed }) => parsed.errors.length > 0);
  const skipped = useResult('findings')?.problems.filter(({ code }) => code === 'transforms-not-previewed');
  const isOff = useDocument(({ lastValid }) => lastValid?.isReading === false);
  const isUnsent = useDocument(({ lastValid }) => lastValid?.isSending === false) && !isOff;
  const addsNobody = useDocument(({ lastValid }) => lastValid?.existingUsersOnly !== undefined);
  const isAnyRemoved = useIntegrationChanges().some(({ stop }) => stop === 'removed');
  const isLoaded = useWorkspace(({ loads }) => loads.loaded !== undefined);
  const isSample = useWorkspace(({ loads }) => loads.loaded?.isSample);
  const earlier = useWorkspace(({ loads }) => loads.earlier);
  const sinceEarlier = earlier && <ExportChangeTag key={earlier.id} name={earlier.file.name} />;
  if (!summary) {
    const fault = hasErrors ? 'No preview: the config has errors.' : failure && `No preview. ${failure}`;
    return (
      <div className="totals" role="status">
        {fault ? (
          <span className="bad">
            <Mark of="error" silent /> {fault}
          </span>
        ) : (
          !isLoaded && (
            <span className="muted">
              No export is open, so there are no counts. You can edit and save without one.
            </span>
          )
        )}
        {isSample && <Tag tone="warning">Sample directory</Tag>}
        {sinceEarlier}
      </div>
    );
  }
  const { user, computer } = summary.counts;
  const users = user.synced + user.dropped + user['cut off'];
  const list = (show: PeopleQuery['show']) => (): void => listEntries({ place: [], show, usersOnly: true });
  return (
    <div className="totals has-counts">
      <span className="preview-label" title="Filtree works this out from your export. No sync has run.">
        Preview:
      </span>
      <strong role="status" className={isStale ? 'stale' : ''}>
        <TextLink
          color="inherit"
          title="List them"
          onClick={list('synced')}
        >{`${formatCount(user.synced)} of ${counted(users, 'user')} synced`}</TextLink>
      </strong>
      <CoverageBar synced={user.synced} users={users} onClick={list('all')} />
      {isStale && (
        <Tag tone="error" onClick={hasErrors ? showProblems : () => showPane('filters')}>
          Out of date: {hasErrors ? 'an edit has an error' : 'a field is unfinished'}
        </Tag>
      )}
      {isSample && <Tag tone="warning">Sample directory</Tag>}
      {computer.synced > 0 && <Tag>{counted(computer.synced, 'computer')} synced too</Tag>}
      {change && change.gained + change.lost > 0 && (
        <Tag onClick={() => showChanges('opened')}>
          since opening: <GainLoss {...change} /> {nounOf(change)}
        </Tag>
      )}
      {sinceEarlier}
      <ListScores />
      {uncertain > 0 && (
        <Tag tone="warning" onClick={listUncertain}>
          {formatCount(uncertain)} uncertain
        </Tag>
      )}
      {skipped?.[0] && <Tag onClick={showProblems}>{counted(skipped.length, 'transform')} not previewed</Tag>}
      {isAnyRemoved && (
        <Tag tone="warning" onClick={() => showChanges('opened')}>
          an integration was removed
        </Tag>
      )}
      {addsNobody && (
        <Tag title="<syncExistingUserOnly> is true, so people who are not yet in the alerting system will not be added.">
          existing users only
        </Tag>
      )}
      {isUnsent && (
        <Tag title="The synchronizer of this integration is off, so nobody is sent. The preview shows what would happen if it were on.">
          sending switched off
        </Tag>
      )}
      {isOff && (
        <Tag tone="warning" title="It syncs nobody now. The preview shows what would happen if it were on.">
          this integration is switched off
        </Tag>
      )}
    </div>
  );
}
