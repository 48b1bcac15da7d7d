// People who are named in text that a list's reader would otherwise ignore.
import { wordsHash } from '../../directory/columns/word-index';
import { addressesIn, bareName, shapeOf } from './cell-text';
import type { Finder, Match } from './finder';

const MAX_WORDS_IN_NAME = 4;

function* fullNamesIn(finder: Finder, text: string): Generator<Match> {
  const recent: { word: string; hash: number }[] = [];
  for (const [word] of text.matchAll(/[\p{L}\p{M}\p{N}]+/gu)) {
    if (recent.push({ word, hash: wordsHash(word) }) > MAX_WORDS_IN_NAME) recent.shift();
    let hash = recent[recent.length - 1].hash;
    for (let first = recent.length - 2; first >= 0; first--) {
      hash = (hash + recent[first].hash) | 0;
      if (finder.withNameHash(hash).length > 0)
        yield finder.findFullName(
          recent
            .slice(first)
            .map((each) => each.word)
            .join(' '),
        );
    }
  }
}

/** The users whose full name, address or account stands somewhere in the text. */
export function* mentionsIn(finder: Finder, text: string): Generator<Match> {
  const accounts = text
    .split(/[\s,;:/()[\]]+/)
    .filter((word) => /[\d._\\]/.test(word) && shapeOf(word) === 'account');
  for (const name of [...addressesIn(text), ...accounts]) {
    const match = finder.find(name);
    if (finder.hasUser(match)) yield match;
  }
  for (const match of fullNamesIn(finder, text)) if (finder.hasUser(match)) yield match;
}

/** Whether the text has the form of a full name, with a given name that somebody in the directory has. */
export function hasKnownGivenName(finder: Finder, text: string): boolean {
  if (shapeOf(text) !== 'full name') return false;
  const [given] = (bareName(text).name.split(/, ?/).at(-1) ?? '').split(' ');
  return finder.isGivenName(given);
}

const TWO_CAPITALISED_WORDS = /(?<![\p{L}-])\p{Lu}[\p{L}-]+ \p{Lu}[\p{L}-]+/gu;
const ANOTHER_PERSON =
  /(?:deputy|back-?up|stand-in|substitute|cover(?:ed by)?|replaced by|vertret\p{L}*|with|and|or|mit|und|oder)\b:? ?$/iu;

/** A name in a remark such as `(deputy: Karl Neu)` that the directory does not have. */
export function strangerIn(finder: Finder, remarks: string): string | undefined {
  const small = remarks.replace(/[([]\p{L}+(?=:| \p{Lu}\S* \p{Lu})/gu, (word) => word.toLowerCase());
  for (const { 0: name, index } of small.matchAll(TWO_CAPITALISED_WORDS)) {
    const isPerson = ANOTHER_PERSON.test(small.slice(0, index)) || hasKnownGivenName(finder, name);
    if (isPerson && finder.findFullName(name).entries.length === 0) return name;
  }
  return undefined;
}
