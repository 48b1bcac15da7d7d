import type { Bitset } from '../../directory/bitset';
import type { NodePath } from '../../filters/path';
import { type Filter, pattern } from '../../ldap/syntax/filter';
import type { Steps } from './answers';
import { type Breakdown, breakdownOf } from '../views/breakdown';
import type { EntryRows } from '../views/entry-rows';
import { type Histogram, histogramOf } from '../views/histogram';
import { entriesChecked } from '../views/entry-query';
import type { FilterReach } from '../views/narrowing';
import { type Overview, overviewOf } from '../views/overview';
import type { Workspace } from '../workspace';

/** A count among the entries that a filter applies to. */
export interface CheckedCount {
  readonly count: number;
  /** Whether only users were counted. */
  readonly usersOnly: boolean;
}

/** The users that a filter applies to. If there are none, the other entries that it applies to. */
function checkedBy({ preview }: EntryRows, reach: FilterReach): { entries: Bitset; usersOnly: boolean } {
  const checked = entriesChecked(preview, reach);
  const users = checked.and(preview.kinds.entries.user);
  return users.isEmpty() ? { entries: checked, usersOnly: false } : { entries: users, usersOnly: true };
}

const MAX_FOUND_BRANCHES = 200;

/** The questions for the Overview tab, the charts and the search for branches. */
export const OVERVIEW_QUESTIONS = {
  overview({ rows }: Workspace, path: NodePath): Overview | undefined {
    return rows && overviewOf(rows, path);
  },

  /** The users of a branch who are synced, and those who are not. */
  breakdown({ rows }: Workspace, path: NodePath, attribute: string, limit: number): Breakdown | undefined {
    if (!rows) return undefined;
    const [users, { synced }] = [rows.usersAt(path), rows.preview];
    return breakdownOf(rows.preview, attribute, [users.and(synced), users.without(synced)], limit);
  },

  *histogram(
    { rows }: Workspace,
    attribute: string,
    reach: FilterReach,
  ): Steps<(Histogram & { usersOnly: boolean }) | undefined> {
    yield;
    if (!rows) return undefined;
    const { entries, usersOnly } = checkedBy(rows, reach);
    const histogram = histogramOf(rows.preview, attribute, entries);
    return (
      histogram && {
        ...histogram,
        usersOnly,
      }
    );
  },

  /** Counts the entries that match a test, among those that a filter applies to. */
  *matches(
    { rows }: Workspace,
    test: Filter | undefined,
    reach: FilterReach,
  ): Steps<CheckedCount | undefined> {
    yield;
    if (!rows || !test) return undefined;
    const { entries, usersOnly } = checkedBy(rows, reach);
    return { count: entries.and(rows.preview.directory.select(test).matching).count(), usersOnly };
  },

  /** The paths of the first containers whose names contain the text. */
  findBranches({ rows }: Workspace, text: string): NodePath[] {
    if (!rows || !text) return [];
    const { preview } = rows;
    const { directory, kinds } = preview;
    const named = directory
      .select(pattern('name', ['', text, '']))
      .matching.and(kinds.entries.container.or(directory.implied));
    const found = named.toArray().filter((entry) => preview.isBelowRoot(entry));
    return Array.from(found.subarray(0, MAX_FOUND_BRANCHES), (entry) => preview.pathOf(entry));
  },
};
