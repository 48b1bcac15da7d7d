import type { ReactNode } from 'react';
import type { Severity } from '../../../core/config/problem';
import type { NodePath } from '../../../core/filters/path';
import { formatCount } from '../../../core/text/words';
import { CoverageBar } from '../../ui/tables/coverage-bar';
import { Mark, VERDICT_TEXTS } from '../../ui/marks';
import { describeContents, type TreeRow } from './rows';

interface TreeItemProps {
  readonly row: TreeRow;
  readonly hasDirectory: boolean;
  readonly severity?: Severity;
  readonly onList?: (path: NodePath) => void;
}

/** A branch's name, its number of filters, its worst problem and its count of users. */
export function TreeItem({ row, hasDirectory, severity, onList }: TreeItemProps): ReactNode {
  const { name, path, branch, isExpanded, ownFilters, ownTransforms } = row;
  const contents = describeContents(ownFilters, ownTransforms);
  const isLeftOut = branch !== undefined && branch.verdict !== 'synced';
  return (
    <>
      <span className={isLeftOut ? 'clip is-out' : 'clip'} title={name}>
        {name || '(no name)'}
      </span>
      {isLeftOut && <span className="visually-hidden">{VERDICT_TEXTS[branch.verdict]}</span>}
      {contents && (
        <span className="badge" role="img" aria-label={contents} title={`${contents} here`}>
          {ownFilters + ownTransforms}
        </span>
      )}
      {row.hasFiltersBelow && !isExpanded && (
        <span
          className="badge"
          role="img"
          aria-label="filters below"
          title="Branches inside this one have filters"
        >
          ↓
        </span>
      )}
      {severity && <Mark of={severity} />}
      <span className="grow" />
      {branch && branch.users > 0 && (
        <span
          className="count"
          title={`Synced users, out of all users in this branch.${onList ? ' Click to list them.' : ''}`}
          onClick={(event) => {
            if (onList) event.stopPropagation();
            onList?.(path);
          }}
        >
          {formatCount(branch.syncedUsers)}/{formatCount(branch.users)}
          <CoverageBar synced={branch.syncedUsers} users={branch.users} />
        </span>
      )}
      {!branch && hasDirectory && <span className="count">not in export</span>}
    </>
  );
}
