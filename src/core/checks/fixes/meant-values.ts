import type { Directory } from '../../directory/directory';
import type { Assertion } from '../../filters/table';
import { attributeKey, attributeKeys } from '../../ldap/syntax/attribute';
import { KNOWN_CLASSES } from '../../ldap/schema/classes';
import { anyOf, type Clause, equals, type Filter, pattern, type Substring } from '../../ldap/syntax/filter';
import { PHONE_ATTRIBUTES } from '../../ldap/schema/schema';
import { fold } from '../../ldap/values/text';
import { RecentPerOwner } from '../../common/cache';
import { joinWords } from '../../text/words';
import type { CheckContext } from '../context';
import { spreadOver, valuesOfFew } from '../held-values';
import type { CheckedEntries } from '../checked-entries';
import { isAboutClass } from '../mistakes/class-profile';
import { textOf } from '../mistakes/foreign-spellings';
import { isMistyped, nearSpellings } from './near-spelling';
import type { Remedy } from './remedy';
import { withTest } from './rewrite';

/**
 * Attributes that identify a person. A similar value in one of these belongs to someone else, and
 * is not a typing mistake.
 */
const PERSONAL = attributeKeys(`name cn displayName sn givenName sAMAccountName userPrincipalName uid mail
  mailNickname proxyAddresses employeeID employeeNumber ${PHONE_ATTRIBUTES.join(' ')}`);
const MAX_SUGGESTED = 20;
/** This many of the entries that have half of a word are read, to find the whole word. */
const MAX_READ = 200;
/** Within a longer value, a shorter word is one letter from too many others: `test` from `West`. */
const LONG_WORD = /\p{L}{6,}/gu;
/** A word of this length is recognised at the start of a longer one, as in `HealthMailboxa1f`. */
const VERY_LONG_WORD = 9;

interface Guess {
  readonly label: string;
  readonly test: Filter;
}

/** Guesses from the entries' values what a test was meant to say, if none of them passes it. */
export function meantValues(
  context: CheckContext,
  checked: CheckedEntries,
  assertion: Assertion,
): (Remedy | undefined)[] {
  const { clause, negated } = assertion;
  const { directory } = checked.preview;
  const guesses = nearMisses(checked, clause);
  if (clause.type === '=' && directory.syntaxOf(clause.attribute) === 'text') {
    // A wider test under NOT would leave out more people on a guess.
    const others = [listedValues, ...(negated ? [] : [widerTests])].flatMap((guess) =>
      guess(checked, clause.attribute, clause.value),
    );
    if (others.length > 0 && directory.select(clause).matching.isEmpty()) guesses.push(...others);
  }
  return guesses.map(({ label, test }) => withTest(context, assertion, label, test));
}

/** The tests that differ from this one by a typing mistake, and that some of the entries pass. */
export function nearMisses(checked: CheckedEntries, clause: Clause): Guess[] {
  const { directory } = checked.preview;
  const { attribute } = clause;
  const isText = directory.syntaxOf(attribute) === 'text';
  let guesses: Guess[] = [];
  if (clause.type === 'substring' && isText) guesses = nearPatterns(checked, clause);
  if (clause.type === '=' && isText) guesses = nearValues(checked, attribute, clause.value);
  if (clause.type === '=' && isAboutClass(clause) && guesses.length === 0)
    guesses = nearSpellings(clause.value, KNOWN_CLASSES).map((meant) => using(attribute, meant));
  // A value that stands elsewhere in the directory is no typing mistake.
  return guesses.length > 0 && directory.select(clause).matching.isEmpty() ? guesses : [];
}

const using = (attribute: string, value: string): Guess => ({
  label: `Use ${value}`,
  test: equals(attribute, value),
});

function nearPatterns(checked: CheckedEntries, clause: Substring): Guess[] {
  const { directory } = checked.preview;
  const { attribute } = clause;
  const text = textOf(clause);
  const isPersonal = PERSONAL.has(attributeKey(attribute));
  const isPersonsName = (word: string): boolean =>
    !directory.select(anyOf([equals('givenName', word), equals('sn', word)])).matching.isEmpty();
  const [part, ...otherParts] = text.split('*').filter(Boolean);
  const asWholeValue =
    isPersonal || !part || otherParts.length > 0
      ? []
      : nearSpellings(part, directory.resembling(attribute, part));
  const texts = [
    ...asWholeValue.map((meant) => text.replace(part, () => meant)),
    ...(text.match(LONG_WORD) ?? []).flatMap((word) =>
      nearWords(directory, attribute, word)
        .filter((meant) => !isPersonal || !isPersonsName(meant))
        .map((meant) => text.replace(word, meant)),
    ),
  ];
  return [...new Set(texts)]
    .map((meant) => ({ label: `Use ${meant}`, test: pattern(attribute, meant.split('*')) }))
    .filter(({ test }) => !checked.mayPass(test).isEmpty());
}

/** Finding them reads the whole column, so they are kept from one edit to the next. */
const recentWords = new RecentPerOwner<string[]>(200);

/** The words in the attribute's values that this word may be a typing mistake for. */
function nearWords(directory: Directory, attribute: string, word: string): string[] {
  return recentWords.of(directory, `${attribute} ${word}`, () => {
    // One typing mistake leaves one half of the word intact.
    const middle = word.length >> 1;
    const held = [word.slice(0, middle), word.slice(middle + 1)]
      .flatMap((half) => spreadOver(directory.select(pattern(attribute, ['', half, ''])).matching, MAX_READ))
      .flatMap((entry) => directory.read(entry, attribute).values)
      .flatMap((value) => value.match(/\p{L}+/gu) ?? []);
    const whole = nearSpellings(word, held);
    if (whole.length > 0 || word.length < VERY_LONG_WORD) return whole;
    const starts = held.flatMap((other) => [1, 0, -1].map((more) => other.slice(0, word.length + more)));
    return starts.filter((start) => isMistyped(word, start)).slice(0, 1);
  });
}

function nearValues(checked: CheckedEntries, attribute: string, value: string): Guess[] {
  const { directory } = checked.preview;
  const holders = PERSONAL.has(attributeKey(attribute)) ? checked.all.without(checked.users()) : checked.all;
  const few = valuesOfFew(checked, holders, attribute);
  return nearSpellings(value, few ?? directory.resembling(attribute, value))
    .map((meant) => using(attribute, meant))
    .filter(({ test }) => few !== undefined || !checked.mayPass(test).and(holders).isEmpty());
}

/** `Sales,Support` as one value. */
function listedValues(checked: CheckedEntries, attribute: string, value: string): Guess[] {
  const parts = value.split(/\s*[,;]\s*/).filter(Boolean);
  const tests = parts.map((part) => equals(attribute, part));
  if (parts.length < 2 || tests.some((test) => checked.mayPass(test).isEmpty())) return [];
  return [{ label: `Use ${joinWords(parts, 'or')}`, test: anyOf(tests) }];
}

/** For a value that is only the start of the entries' values, or only the domain of their addresses. */
function widerTests(checked: CheckedEntries, attribute: string, value: string): Guess[] {
  if (!/\p{L}{2}/u.test(value) || attributeKey(attribute) === 'objectclass') return [];
  const held =
    valuesOfFew(checked, checked.all, attribute) ??
    checked.preview.directory.suggest(attribute, value, MAX_SUGGESTED).map((suggested) => suggested.value);
  const domain = value.startsWith('@') ? value : `@${value}`;
  const guesses: Guess[] = [];
  if (held.some((own) => fold(own).endsWith(fold(domain))))
    guesses.push({ label: `Match what ends with ${domain}`, test: pattern(attribute, ['', domain]) });
  if (!/\d$/.test(value) && held.filter((own) => fold(own).startsWith(fold(value))).length > 1)
    guesses.push({ label: `Match what starts with ${value}`, test: pattern(attribute, [value, '']) });
  return guesses;
}
