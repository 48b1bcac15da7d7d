import { type Directory, TOP } from '../../directory/directory';
import { formatPath } from '../../filters/path';
import { kindsOf } from '../kinds';
import { ABSENT, type ExportMatch } from './export-match';

/** A container that has another name or another parent in the later export. */
export interface RenamedBranch {
  readonly oldDn: string;
  readonly newDn: string;
  /** A whole sentence. */
  readonly text: string;
}

/** `Staff / Sales`: the names from below the domain down to the entry. */
export function pathIn({ tree }: Directory, entry: number): string {
  const names: string[] = [];
  for (let at = entry; at > TOP && !/^dc\s*=/i.test(tree.dn(at)); at = tree.parent(at))
    names.unshift(tree.name(at));
  return formatPath(names, 'the top of the domain');
}

/** `was renamed to Ward East`, for an earlier entry that was renamed or moved. */
export function describeRename(match: ExportMatch, entry: number): string {
  const { later } = match;
  const now = match.laterOf[entry];
  const renamed = match.isRenamed(entry) && `renamed to ${later.tree.name(now)}`;
  const moved = match.isMoved(entry) && `moved to ${pathIn(later, later.tree.parent(now))}`;
  return `was ${[renamed, moved].filter(Boolean).join(' and ')}`;
}

export function describeBranchRename(match: ExportMatch, entry: number): string {
  return `The branch ${pathIn(match.earlier, entry)} ${describeRename(match, entry)}.`;
}

/** The largest come first. */
export function renamedBranches(match: ExportMatch): RenamedBranch[] {
  const { earlier, later, laterOf } = match;
  const sizeOf = (entry: number): number =>
    earlier.tree.descendants(entry).end - earlier.tree.descendants(entry).start;
  return [...kindsOf(earlier).entries.container.or(earlier.implied).toArray()]
    .filter((entry) => laterOf[entry] !== ABSENT && (match.isRenamed(entry) || match.isMoved(entry)))
    .sort((one, other) => sizeOf(other) - sizeOf(one))
    .map((entry) => ({
      oldDn: earlier.tree.dn(entry),
      newDn: later.tree.dn(laterOf[entry]),
      text: describeBranchRename(match, entry),
    }));
}
