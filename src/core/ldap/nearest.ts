import { distance } from 'fastest-levenshtein';
import { fold } from './values/text';

/** The edit distance, in which two swapped letters count as one edit. */
function editsBetween(one: string, other: string): number {
  const edits = distance(one, other);
  return edits === 2 && [...one].sort().join() === [...other].sort().join() ? 1 : edits;
}

/** The candidate that `typed` is most likely a typo of, if any is close. */
export function nearest(typed: string, candidates: Iterable<string>): string | undefined {
  const key = fold(typed);
  let best: string | undefined;
  let limit = Math.min(3, Math.floor((key.length + 1) / 3));
  for (const candidate of candidates) {
    if (Math.abs(fold(candidate).length - key.length) > limit) continue;
    const edits = editsBetween(key, fold(candidate));
    if (edits <= limit) [best, limit] = [candidate, edits - 1];
  }
  return best;
}
