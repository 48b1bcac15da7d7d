import { MAX_ATTRIBUTE_NAMES, tooManyNames } from '../../directory/build/attribute-names';
import { Bytes, indexOfByte } from '../../directory/columns/bytes';

import { Dictionary } from '../../directory/columns/dictionary';
import { InputError } from '../../errors';
import { attributeKey, isAttributeName, RANGE_OPTION } from '../../ldap/attribute';
import { knownSyntax } from '../../ldap/schema';
import type { Destination } from '../destination';

const COLON = 0x3a;
/** Letter case, options and ranges make several of one name. */
const MAX_SPELLINGS = 5 * MAX_ATTRIBUTE_NAMES;
export const LONGEST_NAME = 1000;

/** One spelling of an attribute's name. */
export class Spelling {
  readonly name: string;
  readonly key: string;
  readonly isDn: boolean;
  /** `search:` starts the trailer of `ldapsearch`, even with no empty line before it. */
  readonly endsRecord: boolean;
  /** Spaces at the end of such a value can only be a slip. */
  readonly trims: boolean;
  /** Of `bytes`. */
  readonly length: number;
  /** Known from its first value on. */
  destination: Destination | undefined = undefined;
  /** Its values are simply stored, or simply skipped. */
  isPlain = false;

  private readonly words: Int32Array;
  /** The last two that followed it. */
  next: Spelling = this;
  otherNext: Spelling = this;

  /** `bytes` end with the colon. */
  constructor(readonly bytes: Bytes) {
    this.length = bytes.array.length;

    // Files that were joined end to end may have a byte-order mark inside.
    const name = bytes
      .text(0, this.length - 1)
      .replace(/^\ufeff/, '')
      .trimEnd();
    if (name.length > LONGEST_NAME || !isAttributeName(name.replace(RANGE_OPTION, '').replaceAll('_', '-')))
      throw new InputError('This line is not LDIF: what stands before its colon is no attribute name.');
    const key = attributeKey(name);
    this.words = wordsOf(bytes);
    this.name = name;
    this.key = key;
    this.isDn = key === 'dn';
    this.endsRecord = name === 'search';
    this.trims =
      key === 'objectclass' || key === 'dn' || !['text', 'binary', 'dn'].includes(knownSyntax(key) ?? 'text');
  }

  /** Entries list their attributes in much the same order, so the next line mostly starts as one that followed before. */
  followerAt(view: DataView, start: number): Spelling | undefined {
    const { next, otherNext } = this;
    if (next.standsAt(view, start)) return next;
    return otherNext.standsAt(view, start) ? otherNext : undefined;
  }

  /** It reads past a line's end, but never by more than a word. */
  private standsAt(view: DataView, start: number): boolean {
    const { words } = this;
    const last = words.length - 2;
    for (let at = 0; at < last; at++)
      if (view.getInt32((start + 4 * at) | 0, true) !== words[at]) return false;
    return (view.getInt32((start + 4 * last) | 0, true) & words[last + 1]) === words[last];
  }
}

/** The bytes four at a time, and then a mask for those that count in the last of these words. */
function wordsOf(bytes: Bytes): Int32Array {
  const { length } = bytes.array;
  const count = Math.ceil(length / 4);
  const { array, view } = Bytes.ofLength(4 * count);
  array.set(bytes.array);
  const words = Array.from({ length: count }, (_, at) => view.getInt32(4 * at, true));
  return Int32Array.from([...words, -1 >>> (8 * (4 * count - length))]);
}

/** The spellings that a file's lines start with. */
export class Spellings {
  private readonly codes = new Dictionary();
  private readonly byCode: Spelling[] = [];
  /** That of the last line; `dn:` to begin with. */
  last = this.intern(new Bytes(new TextEncoder().encode('dn:')), 0, 3);

  all(): Uint8Array[] {
    return this.byCode.map(({ bytes }) => bytes.array);
  }

  /** Whether `join` is sure to stay within the limit. */
  hasRoomFor(others: readonly Uint8Array[]): boolean {
    return this.byCode.length + others.length <= MAX_SPELLINGS;
  }

  join(others: readonly Uint8Array[]): void {
    for (const other of others) this.intern(new Bytes(other), 0, other.length);
  }

  /** That of a line that was not guessed. */
  lookUp(source: Bytes, start: number, end: number): Spelling | undefined {
    const colon = indexOfByte(source, COLON, start, end);
    if (colon === end) return undefined;
    const { last } = this;
    this.last = this.intern(source, start, colon + 1);
    if (this.last !== last.next && this.last !== last.otherNext) {
      last.otherNext = last.next;
      last.next = this.last;
    }
    return this.last;
  }

  private intern(source: Bytes, start: number, end: number): Spelling {
    const code = this.codes.intern(source, start, end);
    if (code >= MAX_SPELLINGS) throw tooManyNames();
    return (this.byCode[code] ??= new Spelling(new Bytes(source.array.slice(start, end))));
  }
}
