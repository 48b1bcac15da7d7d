import type { Directory } from '../directory/directory';
import { groupBy } from '../common/group-by';
import { present } from '../ldap/syntax/filter';
import { textKey } from '../ldap/values/text';
import { oncePer } from '../common/cache';

const ENTRIES_PER_STEP = 10_000;
/** Above every entry's number. A hash of 30 bits times this still is an exact number. */
const ENTRY_RANGE = 2 ** 23;

/** FNV-1a. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 2;
}

/**
 * Finds the entries of an export that have the same mail address. It sorts hashes, since a million addresses as
 * strings would take much memory, and it goes on where it was when a caller drops the work.
 */
class SharedMail {
  private readonly holders: Int32Array;
  private readonly hashed: Float64Array;
  private read = 0;
  private found?: number[][];

  constructor(private readonly directory: Directory) {
    this.holders = directory.select(present('mail')).matching.toArray();
    this.hashed = new Float64Array(this.holders.length);
  }

  /** Does a part of the work; false if none was left. */
  step(): boolean {
    const end = Math.min(this.read + ENTRIES_PER_STEP, this.holders.length);
    if (this.read === end) return false;
    for (; this.read < end; this.read++) {
      const entry = this.holders[this.read];
      this.hashed[this.read] = hashOf(this.addressOf(entry)) * ENTRY_RANGE + entry;
    }
    return true;
  }

  /** For each address that several entries have, those entries. */
  get sharers(): readonly (readonly number[])[] {
    if (this.found) return this.found;
    while (this.step());
    const sorted = this.hashed.sort();
    const hashAt = (index: number): number => Math.floor(sorted[index] / ENTRY_RANGE);
    const alike = sorted.filter(
      (_, index) => hashAt(index) === hashAt(index - 1) || hashAt(index) === hashAt(index + 1),
    );
    const byAddress = groupBy(
      Array.from(alike, (packed) => packed % ENTRY_RANGE),
      (entry) => this.addressOf(entry),
    );
    byAddress.delete('');
    return (this.found = [...byAddress.values()].filter((entries) => entries.length > 1));
  }

  private addressOf(entry: number): string {
    return textKey(this.directory.read(entry, 'mail').values.at(0) ?? '');
  }
}

export const sharedMailIn = oncePer((directory: Directory) => new SharedMail(directory));
