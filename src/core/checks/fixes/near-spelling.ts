import { distance } from 'fastest-levenshtein';
import { fold } from '../../ldap/values/text';

/** One letter makes a shorter word another word. */
const MIN_LETTERS = 4;
/** An attribute name of at least this length is still recognised with two typing mistakes. */
const LONG_NAME = 12;
/** Punctuation may account for this many. */
const MAX_EDITS = 3;
const MAX_OFFERED = 3;

const wordsOf = (text: string): string[] => fold(text).match(/[\p{L}\p{N}]+/gu) ?? [];
const numbersIn = (text: string): string => text.match(/\p{N}+/gu)?.join() ?? '';
const isWord = (word: string): boolean => (word.match(/\p{L}/gu)?.length ?? 0) >= MIN_LETTERS;

/** A letter too many, too few or wrong, or two that changed places. */
function isOneSlip(one: string, other: string): boolean {
  if (Math.abs(one.length - other.length) > 1) return false;
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  const swapped = one.slice(0, at) + one.charAt(at + 1) + one.charAt(at) + one.slice(at + 2);
  return distance(one, other) === 1 || swapped === other;
}

/**
 * Whether `typed` is clearly a mistyped `meant`: it differs only in punctuation, or by one mistake
 * in one word. Numbers and very short words never count, because `Site 12` and `Site B` are not
 * `Site 13` and `Site A`.
 */
export function isMistyped(typed: string, meant: string): boolean {
  if (Math.abs(typed.length - meant.length) > MAX_EDITS) return false;
  if (distance(fold(typed), fold(meant)) > MAX_EDITS) return false;
  const [typedWords, meantWords] = [wordsOf(typed), wordsOf(meant)];
  if (fold(typed) === fold(meant) || numbersIn(typed) !== numbersIn(meant)) return false;
  if (typedWords.join('') === meantWords.join('')) return isWord(typedWords.join(''));
  const differing = typedWords.flatMap((word, index) => (word === meantWords[index] ? [] : index));
  if (typedWords.length !== meantWords.length || differing.length !== 1) return false;
  const [index] = differing;
  return isWord(typedWords[index]) && isOneSlip(typedWords[index], meantWords[index]);
}

/** The few candidates that a text may be a typing mistake for. */
export function nearSpellings(typed: string, candidates: Iterable<string>): string[] {
  const near = [...candidates].filter((candidate) => isMistyped(typed, candidate));
  return [...new Map(near.map((text) => [fold(text), text])).values()].slice(0, MAX_OFFERED);
}

/** The few candidates that are this name with words added or taken away, as `Ward East` is for `Ward`. */
export function longerOrShorterNames(name: string, candidates: readonly string[]): string[] {
  const isPartOf = (part: string[], whole: string[]): boolean =>
    part.some(isWord) && part.every((word) => whole.includes(word));
  const words = wordsOf(name);
  const found = candidates.filter(
    (other) =>
      numbersIn(other) === numbersIn(name) &&
      (isPartOf(words, wordsOf(other)) || isPartOf(wordsOf(other), words)),
  );
  return found.slice(0, MAX_OFFERED);
}

/** For names of attributes, which are longer than words and fewer. */
export function nearNames(typed: string, names: readonly string[]): string[] {
  const near = nearSpellings(typed, names);
  if (near.length > 0 || typed.length < LONG_NAME) return near;
  const isTwoOff = (name: string): boolean =>
    numbersIn(name) === numbersIn(typed) && distance(name.toLowerCase(), typed.toLowerCase()) === 2;
  return [...new Set(names.filter(isTwoOff))].slice(0, MAX_OFFERED);
}

/** `nearSpellings`, for many questions about the same many candidates. */
export class NearSpellings {
  /** Two texts that are one typing mistake apart share a key. */
  private readonly byKey = new Map<string, string[]>();

  constructor(candidates: Iterable<string>) {
    for (const candidate of candidates) {
      for (const key of NearSpellings.keysOf(candidate)) {
        if (!this.byKey.has(key)) this.byKey.set(key, []);
        this.byKey.get(key)?.push(candidate);
      }
    }
  }

  of(typed: string): string[] {
    return nearSpellings(
      typed,
      new Set(NearSpellings.keysOf(typed).flatMap((key) => this.byKey.get(key) ?? [])),
    );
  }

  /** Its letters and digits, whole and with each letter left out. */
  private static keysOf(text: string): string[] {
    const whole = wordsOf(text).join('');
    const shortened = Array.from(
      whole.matchAll(/\p{L}/gu),
      (letter) => whole.slice(0, letter.index) + whole.slice(letter.index + letter[0].length),
    );
    return [whole, ...shortened];
  }
}
