// Tests a column's values without folding them. An ASCII character stands in a value's key in lower case, unless it
// is an outer space, so an automaton can read the bytes as they are until it meets one of which that does not hold.
import { fold } from '../../ldap/text';
import type { ByteList } from './byte-list';
import type { Hits } from './text-index';

/**
 * A row of 256 for each state, and a state is the place of its row: `sieve[state + byte]` is the next. A value that
 * ends before its outcome is reached fails.
 */
export type Sieve = Int16Array;

const ROW = 256;
const FAILS = -1;
const PASSES = -2;
const UNTOLD = -3;
const [SPACE, PAST_ASCII] = [0x20, 0x80];
const SIEVED_PLACES = 4;
/** The first bytes of the letters from U+00C0 to U+017F, and the second bytes of any character. */
const LATIN_LEADS = [0xc3, 0xc4, 0xc5];
const TRAILS = 64;
/** How the key of each of those letters begins. */
const BASE_LETTERS = Array.from({ length: LATIN_LEADS.length * TRAILS }, (_, index) =>
  fold(String.fromCharCode(0xc0 + index)).charCodeAt(0),
);

function setLetter(sieve: Sieve, state: number, letter: string, next: number): void {
  sieve[state + letter.charCodeAt(0)] = sieve[state + letter.toUpperCase().charCodeAt(0)] = next;
}

/** Fails the values whose keys have none of these beginnings. It passes none. */
export function sieveOfBeginnings(beginnings: readonly string[]): Sieve | undefined {
  const places = beginnings.reduce((least, { length }) => Math.min(least, length), SIEVED_PLACES);
  if (places === 0) return undefined;
  const placeSize = ROW * (1 + LATIN_LEADS.length);
  const sieve = new Int16Array(places * placeSize).fill(UNTOLD);
  for (let place = 0, state = 0; place < places; place++, state += placeSize) {
    const letters = [...new Set(beginnings.map((key) => key[place]))];
    const ascii = letters.filter((letter) => letter.charCodeAt(0) < PAST_ASCII);
    sieve.fill(FAILS, state, state + PAST_ASCII);
    for (const letter of ascii)
      setLetter(sieve, state, letter, place + 1 < places ? state + placeSize : UNTOLD);
    sieve[state + SPACE] = UNTOLD;
    if (ascii.length === letters.length) failByBaseLetters(sieve, state);
  }
  return sieve;
}

/** Fills the rows after that of `state`, so that an accented letter fails where its base letter does. */
function failByBaseLetters(sieve: Sieve, state: number): void {
  LATIN_LEADS.forEach((lead, index) => {
    const row = (sieve[state + lead] = state + ROW * (index + 1));
    for (let trail = 0; trail < TRAILS; trail++) {
      const base = BASE_LETTERS[index * TRAILS + trail];
      if (base < PAST_ASCII && sieve[state + base] === FAILS) sieve[row + PAST_ASCII + trail] = FAILS;
    }
  });
}

/** Tests whether a key holds a short ASCII word, as Knuth, Morris and Pratt do. There is none for other text. */
export function sieveOfPart(part: string): Sieve | undefined {
  if (!/^[!-~]{1,100}$/.test(part)) return undefined;
  const sieve = new Int16Array(ROW * part.length).fill(UNTOLD, PAST_ASCII, ROW);
  for (let place = 0, fallback = 0; place < part.length; place++) {
    sieve.copyWithin(ROW * place, fallback, fallback + ROW);
    fallback = sieve[fallback + part.charCodeAt(place)];
    setLetter(sieve, ROW * place, part[place], place + 1 < part.length ? ROW * (place + 1) : PASSES);
  }
  return sieve;
}

/** Marks the values that pass, lists those of which it cannot tell, and counts these. It stops when the list is full. */
export function sift(
  { bytes: { array }, starts }: ByteList,
  sieve: Sieve,
  hits: Hits,
  untold: Int32Array,
): number {
  let count = 0;
  for (let code = 0; code < hits.length && count < untold.length; code++) {
    const end = starts[code + 1];
    let state = 0;
    for (let at = starts[code]; state >= 0 && at < end; at++) state = sieve[state + array[at]];
    if (state === FAILS) continue;
    hits[code] = +(state === PASSES);
    untold[count] = code;
    count += +(state === UNTOLD);
  }
  return count;
}
