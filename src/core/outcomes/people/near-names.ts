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
function typosOf(word: string): string[] {
  const characters = /\d/.test(word) ? `${LETTERS}0123456789` : `${LETTERS} `;
  const typos: string[] = [];
  for (let at = 0; at <= word.length; at++) {
    const [before, rest, after] = [word.slice(0, at), word.slice(at), word.slice(at + 1)];
    typos.push(before + after, before + word.charAt(at + 1) + word.charAt(at) + word.slice(at + 2));
    for (const character of characters) typos.push(before + character + after, before + character + rest);
  }
  return typos;
}

/** The hashes of the text with one typo in any one word. */
function nearHashes(words: readonly string[]): number[] {
  const whole = wordsHash(words.join(' '));
  const hashes: number[] = [];
  for (const word of words) {
    const others = whole - wordsHash(word);
    for (const typo of typosOf(word)) hashes.push((others + wordsHash(typo)) | 0);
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
  const hashes = nearHashes(words);
  const entries =
    attributes?.flatMap((name) => finder.directory.withWords(name, hashes)) ?? finder.withNameHashes(hashes);
  for (const entry of new Set(entries.slice(0, MAX_COMPARED))) {
    const values = attributes ? finder.valuesOf(entry, attributes) : finder.fullNamesOf(entry);
    const edits = Math.min(...values.map((value) => editsBetween(words, value)));
    if (edits <= 3) found.set(entry, edits);
  }
  return found;
}

/** Finds `Jonathan Vance` for `Jon Vance`, and `Eva Vance` for `Eva M. Vance`. */
function withSameSurname(finder: Finder, name: string): Distances {
  const words = wordsOf(name);
  const found: Distances = new Map();
  for (const word of words) {
    const holders = finder.directory.withWords('sn', [wordsHash(word)]);
    for (const entry of holders.length > MAX_COMPARED ? [] : holders) {
      const [given = ''] = wordsOf(finder.valuesOf(entry, ['givenName']).join());
      const sharesInitial = words.some((other) => other !== word && other[0] === given[0]);
      if (sharesInitial || holders.length <= FEW)
        found.set(entry, Math.min(...finder.fullNamesOf(entry).map((value) => editsBetween(words, value))));
    }
  }
  return found;
}

/** The ways to look for what was meant, the likeliest first. */
function searchesFor(finder: Finder, text: string): (() => Distances)[] {
  const [address] = addressesIn(text);
  const name = address ? address.split('@')[0] : bareName(text).name.replace(/^.*\\/, '');
  const fullName = (address && withoutAddresses(text)) || name;
  return [
    ...(address ? [() => withOneTypo(finder, address, ADDRESS_ATTRIBUTES)] : []),
    ...(name.includes(' ') ? [] : [() => withOneTypo(finder, name, ACCOUNT_ATTRIBUTES)]),
    () => withOneTypo(finder, fullName),
    () => withSameSurname(finder, fullName),
  ];
}

/** The entries that a name that was not found may have meant, the nearest first. A number has none. */
export function nearNames(finder: Finder, text: string): number[] {
  if (text.length > MAX_LENGTH || ['number', 'dn'].includes(shapeOf(text))) return [];
  for (const search of searchesFor(finder, text)) {
    const nearest = [...search()]
      .filter(([entry]) => !finder.directory.implied.has(entry))
      .sort(([, one], [, other]) => one - other);
    if (nearest.length > 0) return nearest.slice(0, MAX_SUGGESTIONS).map(([entry]) => entry);
  }
  return [];
}
