import { distance } from 'fastest-levenshtein';
import { wordsHash } from '../../directory/columns/word-index';
import { addressesIn, bareName, shapeOf, withoutAddresses } from './cell-text';
import { ACCOUNT_ATTRIBUTES, ADDRESS_ATTRIBUTES, type Finder } from './finder';
import { wordsOf } from './spelling';

const MAX_SUGGESTIONS = 5;
/** Longer text is no misspelt name. */
const MAX_LENGTH = 80;
/** More people than this with one name, or one surname, are not compared one by one. */
const MAX_COMPARED = 200;
/** So few people with a surname are all worth suggesting, whatever their given names. */
const FEW = 3;
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** The word itself, and all that one wrong, missing, extra or swapped character would make of it. */
function* typosOf(word: string): Generator<string> {
  const characters = /\d/.test(word) ? `${LETTERS}0123456789` : `${LETTERS} `;
  for (let at = 0; at <= word.length; at++) {
    const [before, here, next] = [word.slice(0, at), word.charAt(at), word.charAt(at + 1)];
    const after = word.slice(at + 1);
    yield before + after;
    yield before + next + here + word.slice(at + 2);
    for (const character of characters)
      yield* [before + character + after, before + character + here + after];
  }
}

/** The hashes of the text with one typo in any one word. */
function nearHashes(words: readonly string[]): Set<number> {
  const whole = wordsHash(words.join(' '));
  const hashes = new Set<number>();
  for (const word of words) {
    const others = whole - wordsHash(word);
    for (const typo of typosOf(word)) hashes.add((others + wordsHash(typo)) | 0);
  }
  return hashes;
}

function editsBetween(words: readonly string[], text: string): number {
  const others = wordsOf(text);
  return Math.min(
    distance(words.join(' '), others.join(' ')),
    distance(words.toSorted().join(' '), others.toSorted().join(' ')),
  );
}

/** By entry, how many edits its nearest value is away. */
type Distances = Map<number, number>;

function withOneTypo(finder: Finder, text: string, attributes?: readonly string[]): Distances {
  const words = wordsOf(text);
  const found: Distances = new Map();
  for (const hash of nearHashes(words)) {
    const entries =
      attributes?.flatMap((name) => finder.directory.withWords(name, hash)) ?? finder.withNameHash(hash);
    for (const entry of entries.slice(0, MAX_COMPARED)) {
      const values = attributes ? finder.valuesOf(entry, attributes) : finder.fullNamesOf(entry);
      const edits = Math.min(...values.map((value) => editsBetween(words, value)));
      if (edits <= 3) found.set(entry, edits);
    }
  }
  return found;
}

/** Finds `Jonathan Vance` for `Jon Vance`, and `Eva Vance` for `Eva M. Vance`. */
function withSameSurname(finder: Finder, name: string): Distances {
  const words = wordsOf(name);
  const found: Distances = new Map();
  for (const word of words) {
    const holders = finder.directory.withWords('sn', wordsHash(word));
    for (const entry of holders.length > MAX_COMPARED ? [] : holders) {
      const [given = ''] = wordsOf(finder.valuesOf(entry, ['givenName']).join());
      const sharesInitial = words.some((other) => other !== word && other[0] === given[0]);
      if (sharesInitial || holders.length <= FEW)
        found.set(entry, Math.min(...finder.fullNamesOf(entry).map((value) => editsBetween(words, value))));
    }
  }
  return found;
}

function distancesTo(finder: Finder, text: string): Distances[] {
  const [address] = addressesIn(text);
  if (address) {
    const account = address.split('@')[0];
    return [
      withOneTypo(finder, address, ADDRESS_ATTRIBUTES),
      withOneTypo(finder, account, ACCOUNT_ATTRIBUTES),
      withOneTypo(finder, withoutAddresses(text) || account),
    ];
  }
  const name = bareName(text).name.replace(/^.*\\/, '');
  const accounts = name.includes(' ') ? [] : [withOneTypo(finder, name, ACCOUNT_ATTRIBUTES)];
  const names = withOneTypo(finder, name);
  return [...accounts, names.size > 0 ? names : withSameSurname(finder, name)];
}

/** The entries that a name that was not found may have meant, the nearest first. A number has none. */
export function nearNames(finder: Finder, text: string): number[] {
  if (text.length > MAX_LENGTH || ['number', 'dn'].includes(shapeOf(text))) return [];
  const nearest = distancesTo(finder, text)
    .flatMap((distances) => [...distances])
    .filter(([entry]) => !finder.directory.implied.has(entry))
    .sort(([, one], [, other]) => one - other);
  return [...new Set(nearest.map(([entry]) => entry))].slice(0, MAX_SUGGESTIONS);
}
