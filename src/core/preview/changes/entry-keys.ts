import { Bytes, sameBytes } from '../../directory/columns/bytes';
import { Dictionary, NOT_FOUND } from '../../directory/columns/dictionary';
import type { Directory, FirstValues } from '../../directory/directory';
import { parseGuid, parseSid } from '../../ldap/values/identifiers';
import { textKey } from '../../ldap/values/text';

/** What tells that two entries are the same, the most reliable first. The DN comes after all of these. */
export const KEY_ATTRIBUTES = ['objectGUID', 'objectSid', 'sAMAccountName'] as const;
export type KeyAttribute = (typeof KEY_ATTRIBUTES)[number];

const GUID_BYTES = 16;
const SID_REVISION = 1;

/** Numbers the values of one key attribute, so that equal values get the same number in both exports. */
export class EntryKeys {
  private readonly dictionary = new Dictionary();
  private readonly sides: readonly (FirstValues | undefined)[];

  /** Account names are compared as text. `isForFew` spares the work of preparing all of them for that at once. */
  constructor(
    private readonly attribute: KeyAttribute,
    earlier: Directory,
    later: Directory,
    private readonly isForFew: boolean,
  ) {
    const ignoresCase = attribute === 'sAMAccountName' && !isForFew;
    const isInBoth = [earlier, later].every((directory) => directory.coverage(attribute) === 'present');
    this.sides = isInBoth ? [earlier, later].map((one) => one.firstValues(attribute, { ignoresCase })) : [];
  }

  get isInBothExports(): boolean {
    return this.sides[0] !== undefined && this.sides[1] !== undefined;
  }

  /** How many numbers have been given out. */
  get count(): number {
    return this.dictionary.values.length;
  }

  /** `side` is 0 for the earlier export and 1 for the later. An entry without the attribute gets `NOT_FOUND`. */
  numberOf(side: 0 | 1, entry: number): number {
    const first = this.sides[side];
    const code = first ? first.codes[entry] : NOT_FOUND;
    if (!first || code === NOT_FOUND) return NOT_FOUND;
    const { bytes, starts } = first.values;
    const start = starts[code];
    const end = starts[code + 1];
    if (start === end) return NOT_FOUND;
    if (this.attribute === 'sAMAccountName' && this.isForFew)
      return this.dictionary.internText(textKey(bytes.text(start, end)));
    const parsed = this.parsedText(bytes, start, end);
    return parsed
      ? this.dictionary.intern(new Bytes(parsed), 0, parsed.length)
      : this.dictionary.intern(bytes, start, end);
  }

  /** A quick test, which misses values that are equal but spelled differently. */
  hasSameBytes(earlier: number, later: number): boolean {
    const one = this.sides[0];
    const other = this.sides[1];
    return one !== undefined && other !== undefined && haveSameBytes(one, earlier, other, later);
  }

  /** Whether both entries have the attribute, with different values. */
  differs(earlier: number, later: number): boolean {
    const [one, other] = [this.numberOf(0, earlier), this.numberOf(1, later)];
    return one !== other && one !== NOT_FOUND && other !== NOT_FOUND;
  }

  /** Some tools write a GUID or a SID as text, and others as bytes. */
  private parsedText(bytes: Bytes, start: number, end: number): Uint8Array | undefined {
    if (this.attribute === 'objectGUID' && end - start !== GUID_BYTES)
      return parseGuid(bytes.text(start, end));
    if (this.attribute === 'objectSid' && bytes.array[start] !== SID_REVISION)
      return parseSid(bytes.text(start, end));
    return undefined;
  }
}

/** Whether both entries have a value, and it is the same byte for byte. */
export function haveSameBytes(
  one: FirstValues,
  entry: number,
  other: FirstValues,
  otherEntry: number,
): boolean {
  const code = one.codes[entry];
  const otherCode = other.codes[otherEntry];
  if (!(code >= 0 && otherCode >= 0)) return false;
  const { bytes, starts } = one.values;
  const { bytes: otherBytes, starts: otherStarts } = other.values;
  const length = starts[code + 1] - starts[code];
  return (
    length > 0 &&
    length === otherStarts[otherCode + 1] - otherStarts[otherCode] &&
    sameBytes(bytes, starts[code], otherBytes, otherStarts[otherCode], length)
  );
}
