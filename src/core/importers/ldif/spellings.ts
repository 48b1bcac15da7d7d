import { MAX_ATTRIBUTE_NAMES, tooManyNames } from '../../directory/build/attribute-names';
import { Bytes, indexOfByte } from '../../directory/columns/bytes';

import { Dictionary } from '../../directory/columns/dictionary';
import { InputError } from '../../common/errors';
import { attributeKey, isAttributeName, RANGE_OPTION } from '../../ldap/syntax/attribute';
import { knownSyntax } from '../../ldap/schema/schema';
import type { Destination } from '../destination';

const COLON = 0x3a;
/** One attribute can have several spellings, through letter case, options and ranges. */
const MAX_SPELLINGS = 5 * MAX_ATTRIBUTE_NAMES;
export const LONGEST_NAME = 1000;

/** One spelling of an attribute's name. */
export class Spelling {
  readonly name: string;
  readonly key: string;
  readonly isDn: boolean;
  /** `search:` starts the trailer of `ldapsearch`, even with no empty line before it. */
  readonly endsRecord: boolean;
  /** Whether spaces at the end of a value are removed. In these attributes they can only be a typing mistake. */
  readonly trims: boolean;
  /** The length of `bytes`. */
  readonly length: number;
  /** Where its values go. It is set when the first value is read. */
  destination: Destination | undefined = undefined;
  /** Whether its values need no special handling, unlike photos and ranges. */
  isPlain = false;

  private readonly words: Int32Array;
  /** The two spellings that most recently came on the line after this one. */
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
      throw new InputError('This line is not LDIF: the text before its colon is not an attribute name.');
    const key = attributeKey(name);
    this.words = wordsOf(bytes);
    this.name = name;
    this.key = key;
    this.isDn = key === 'dn';
    this.endsRecord = name === 'search';
    this.trims =
      key === 'objectclass' || key === 'dn' || !['text', 'binary', 'dn'].includes(knownSyntax(key) ?? 'text');
  }

  /**
   * The spelling that starts at `start`, if it is one of the two that followed this one before. Most are, because
   * entries list their attributes in much the same order.
   */
  followerAt(view: DataView, start: number): Spelling | undefined {
    const { next, otherNext } = this;
    if (next.standsAt(view, start)) return next;
    return otherNext.standsAt(view, start) ? otherNext : undefined;
  }

  /** Whether this spelling starts at `start`. It may read up to four bytes past the line's end. */
  private standsAt(view: DataView, start: number): boolean {
    const { words } = this;
    const last = words.length - 2;
    for (let at = 0; at < last; at++)
      if (view.getInt32((start + 4 * at) | 0, true) !== words[at]) return false;
    return (view.getInt32((start + 4 * last) | 0, true) & words[last + 1]) === words[last];
  }
}

/** The bytes as 32-bit words, followed by a mask for the bytes that are used in the last word. */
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
  /** The spelling of the last line, or `dn:` at the start. */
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

  /** The spelling that a line starts with, for a line that `followerAt` did not predict. */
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
