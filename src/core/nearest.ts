import { distance } from 'fastest-levenshtein';
import { fold } from './ldap/text';

/** The candidate that `typed` is most likely a typo of, if any is close. */
export function nearest(typed: string, candidates: Iterable<string>): string | undefined {
  const key = fold(typed);
  let best: string | undefined;
  let limit = Math.min(3, Math.floor((key.length + 1) / 3));
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - key.length) > limit) continue;
    const edits = distance(key, fold(candidate));
    if (edits <= limit) [best, limit] = [candidate, edits - 1];
  }
  return best;
}
