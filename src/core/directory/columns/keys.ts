import { fold, textKey } from '../../ldap/values/text';
import type { ByteList } from './byte-list';
import { Bytes, ScratchBuffer } from './bytes';
import { CharacterMap, MAX_GROWTH, NEEDS_CONTEXT } from './character-map';

/** The bytes by which a column's values are compared, one key for each code. */
export type Keys = Pick<ByteList, 'bytes' | 'starts' | 'length'>;

const SPACE = 0x20;
const WORD = 4;
const HIGH_BITS = 0x80808080 | 0;
const FOLDED = new CharacterMap(fold);

/** The `textKey` of each value: its text in lower case, without accents or outer spaces. */
export function foldedKeys(values: ByteList): Keys {
  const { bytes, starts, length } = values;
  const used = starts[length];
  if (isFoldedAlready(bytes, used)) return values;
  const keys = new ScratchBuffer();
  keys.bytes = Bytes.ofLength(used + 1024);
  const keyStarts = new Int32Array(length + 1);
  writeKeys(values, keys, keyStarts);
  return { bytes: keys.bytes, starts: keyStarts, length };
}

/** Whether all bytes are lower-case ASCII without spaces, as mail addresses and account names often are. */
function isFoldedAlready({ view }: Bytes, end: number): boolean {
  return end >= WORD && staysFolded(view, end - WORD, end) && staysFolded(view, 0, end - (end % WORD));
}

function staysFolded(view: DataView, start: number, end: number): boolean {
  for (let at = start; at < end; at += WORD) {
    const word = view.getInt32(at, true);
    // The sum sets the high bit of each byte that comes after the space.
    if ((word | ~(word + 0x5f5f5f5f) | capitalsIn(word)) & HIGH_BITS) return false;
  }
  return true;
}

/** The high bit of each ASCII byte that is a capital: the first sum sets it from A on, and the second past Z. */
function capitalsIn(word: number): number {
  return (word + 0x3f3f3f3f) & ~(word + 0x25252525) & HIGH_BITS;
}

function writeKeys(values: ByteList, keys: ScratchBuffer, keyStarts: Int32Array): void {
  const { bytes, starts } = values;
  for (let code = 0, to = 0; code < values.length; keyStarts[++code] = to) {
    const start = starts[code];
    const end = starts[code + 1];
    const target = (keys.bytes = keys.bytes.withRoom(to + MAX_GROWTH * (end - start) + WORD, to));
    let keyEnd = NEEDS_CONTEXT;
    if (bytes.array[start] !== SPACE && bytes.array[end - 1] !== SPACE) {
      const isAscii = end + WORD <= bytes.array.length && writeAscii(bytes.view, start, end, target.view, to);
      keyEnd = isAscii ? to + end - start : FOLDED.write(bytes, start, end, target.array, to);
    }
    to = keyEnd === NEEDS_CONTEXT ? keys.write(textKey(values.text(code)), to) : keyEnd;
  }
}

/**
 * Copies text in lower case, four bytes at a time, so it may write three bytes past the end. Returns false if a byte
 * is not ASCII.
 */
function writeAscii(source: DataView, start: number, end: number, target: DataView, to: number): boolean {
  for (let at = start; at < end; at += WORD, to += WORD) {
    const word = source.getInt32(at, true);
    if (word & HIGH_BITS) return false;
    target.setInt32(to, word | (capitalsIn(word) >>> 2), true);
  }
  return true;
}
