import { fold } from '../../ldap/text';
import type { ByteList } from './byte-list';
import { foldedKeys, type Keys } from './keys';
import { type Hits, TextIndex } from './text-index';

/** A column that is searched more often repays folding all of it. */
const MAX_SIEVED_SEARCHES = 4;
/** As a share of all values. */
const MAX_CANDIDATES = 1 / 4;
const SIEVED_BYTES = 4;
const SPACE = 0x20;

/** What a value's byte tells of its key: that it begins otherwise, that the next byte must tell, or nothing. */
const [DIFFERS, AGREES, UNTOLD] = [0, 1, 2];
/** The first of the two bytes of a Latin letter, which tells as much as its base letter. */
const ACCENTED = 3;
const [FIRST_LATIN, PAST_LATIN] = [0xc3, 0xc6];
/** For U+00C0 to U+017F, the first byte of the folded letter; one that tells nothing where that is not ASCII. */
const BASE_LETTERS = Uint8Array.from({ length: 0xc0 }, (_, index) =>
  Math.min(0x80, fold(String.fromCharCode(0xc0 + index)).charCodeAt(0)),
);

/**
 * A `TextIndex` of the values' `textKey`s. Most tests say how a key begins, and the first bytes of most values
 * rule that out, so the first few tests fold only the other values.
 */
export class FoldedIndex {
  private made?: TextIndex;
  private searches = 0;

  constructor(private readonly values: ByteList) {}

  get keys(): Keys {
    return this.whole.keys;
  }

  equalTo(wanted: readonly string[]): Hits {
    return this.beginningAs(wanted, (index) => index.equalTo(wanted));
  }

  matching(initial: string, any: readonly string[], final: string): Hits {
    return this.beginningAs([initial], (index) => index.matching(initial, any, final));
  }

  beyond(bound: string, sign: 1 | -1): Hits {
    return this.whole.beyond(bound, sign);
  }

  private get whole(): TextIndex {
    return (this.made ??= new TextIndex(foldedKeys(this.values)));
  }

  /** Runs a test that only keys with one of these beginnings pass. */
  private beginningAs(beginnings: readonly string[], test: (index: TextIndex) => Hits): Hits {
    const { values } = this;
    const isSieved = !this.made && ++this.searches <= MAX_SIEVED_SEARCHES;
    const codes = isSieved ? candidates(values, sieveFor(beginnings)) : undefined;
    if (!codes) return test(this.whole);
    const passed = test(new TextIndex(foldedKeys(values, codes)));
    const hits = new Uint8Array(values.length);
    for (let at = passed.indexOf(1); at >= 0; at = passed.indexOf(1, at + 1)) hits[codes[at]] = 1;
    return hits;
  }
}

/** A row of 256 for each place. Up to the first space or character outside ASCII, a key is its value in lower case. */
function sieveFor(beginnings: readonly string[]): Uint8Array {
  const places = beginnings.reduce((least, { length }) => Math.min(least, length), SIEVED_BYTES);
  const sieve = new Uint8Array(256 * (places + 1)).fill(UNTOLD);
  for (let place = 0; place < places; place++) {
    const row = sieve
      .subarray(256 * place)
      .fill(DIFFERS, 0, 0x80)
      .fill(ACCENTED, FIRST_LATIN, PAST_LATIN);
    for (const first of new Set(beginnings.map((key) => key[place])))
      if (first < '\x80') row[first.charCodeAt(0)] = row[first.toUpperCase().charCodeAt(0)] = AGREES;
    row[SPACE] = UNTOLD;
  }
  return sieve;
}

/** The codes that the sieve does not rule out, if they are few. */
function candidates(
  { bytes: { array }, starts, length }: ByteList,
  sieve: Uint8Array,
): Int32Array | undefined {
  const codes = new Int32Array(length * MAX_CANDIDATES + 1);
  const count = sift(array, starts, length, sieve, codes);
  return count < codes.length ? codes.subarray(0, count) : undefined;
}

function sift(
  array: Uint8Array,
  starts: Int32Array,
  length: number,
  sieve: Uint8Array,
  codes: Int32Array,
): number {
  let count = 0;
  for (let code = 0; code < length && count < codes.length; code++) {
    const end = starts[code + 1];
    let told = AGREES;
    for (let at = starts[code], row = 0; told === AGREES && at < end; at++, row += 256) {
      told = sieve[row + array[at]];
      if (told === ACCENTED) told = sieve[row + baseLetter(array, at, end)] === DIFFERS ? DIFFERS : UNTOLD;
    }
    codes[count] = code;
    count += +(told !== DIFFERS);
  }
  return count;
}

function baseLetter(array: Uint8Array, at: number, end: number): number {
  const isWhole = at + 1 < end && (array[at + 1] & 0xc0) === 0x80;
  return isWhole ? BASE_LETTERS[((array[at] - FIRST_LATIN) << 6) | (array[at + 1] & 0x3f)] : 0x80;
}
