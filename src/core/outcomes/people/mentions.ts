// People who are named in text that a list's reader would otherwise ignore.
import { wordsHash } from '../../directory/columns/word-index';
import { addressesIn, bareName, shapeOf } from './cell-text';
import type { Finder, Match } from './finder';
import { roleOf } from './headings';

const MAX_WORDS_IN_NAME = 4;

function* fullNamesIn(finder: Finder, text: string): Generator<Match> {
  const recent: { word: string; hash: number }[] = [];
  for (const [word] of text.matchAll(/[\p{L}\p{M}\p{N}]+/gu)) {
    if (recent.push({ word, hash: wordsHash(word) }) > MAX_WORDS_IN_NAME) recent.shift();
    let hash = recent[recent.length - 1].hash;
    for (let first = recent.length - 2; first >= 0; first--) {
      hash = (hash + recent[first].hash) | 0;
      if (finder.withNameHashes([hash]).length > 0)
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
  return finder.isKnownAs('givenName', given);
}

const NAME = /(?<![\p{L}-])\p{Lu}(?:[\p{L}-]+|\.) \p{Lu}[\p{L}-]+/gu;
const STANDS_IN =
  /(?:(?:deputy|back-?up|stand-in|substitute|vertret\p{L}*)(?: is|:)|(?:covered|replaced) by) ?$/iu;
const BESIDE = /\b(?:deputy|backup|substitute|vertret\w*|with|and|or|mit|und|oder) $/i;
const WORDS_BEFORE = 30;

/**
 * A name that the directory does not have, in text such as `deputy: Karl Neu`. In a remark beside a name it takes less
 * to be sure, since other cells may hold a `Victoria House` or a next of kin.
 */
export function strangerIn(finder: Finder, text: string, isRemark = false): string | undefined {
  const small = text.replace(/\b(?:Deputy|Backup|Substitute|Vertret\p{L}*)(?= )/gu, (word) =>
    word.toLowerCase(),
  );
  for (const { 0: name, index } of small.matchAll(NAME)) {
    const before = small.slice(Math.max(0, index - WORDS_BEFORE), index);
    const isPerson =
      STANDS_IN.test(before) ||
      (isRemark && (BESIDE.test(before) || name[1] === '.' || hasKnownGivenName(finder, name)));
    if (isPerson && roleOf(name) === undefined && finder.findFullName(name).entries.length === 0) return name;
  }
  return undefined;
}
