import type { AttributeValues, Directory } from '../../directory/directory';
import { ANR_NAMES, isAnr } from '../../ldap/schema/anr';
import { distinctAttributes, sameAttribute } from '../../ldap/syntax/attribute';
import { displayValue } from '../../ldap/values/display';
import { nameInDn } from '../../ldap/dn';
import { type Clause, clausesOf, type Filter, IN_CHAIN } from '../../ldap/syntax/filter';
import { IS_DISABLED } from '../../ldap/schema/flags';
import { usualSpelling } from '../../ldap/schema/schema';
import { equalityKey } from '../../ldap/values/value';
import { oncePer } from '../../common/cache';
import { joinWords, MOST_WORDS } from '../../text/words';
import type { ExportMatch } from './export-match';

/** A tested attribute that differs between two exports, with its values in words. */
export interface AttributeChange {
  readonly attribute: string;
  readonly before: string;
  readonly after: string;
}

interface Tested {
  readonly attributes: readonly string[];
  /** The tests of nested membership, which can change through a group alone. */
  readonly nested: readonly Extract<Clause, { type: 'extensible' }>[];
}

const testedBy = oncePer((filter: Filter): Tested => {
  const clauses = clausesOf(filter);
  return {
    attributes: distinctAttributes(
      clauses.flatMap(({ attribute }) => (isAnr(attribute) ? ANR_NAMES : attribute)),
    ),
    nested: clauses.flatMap((clause) =>
      clause.type === 'extensible' && clause.rule === IN_CHAIN ? clause : [],
    ),
  };
});

/** The first difference that the filter can see in an entry of both exports. `entry` has its earlier number. */
export function attributeChangeIn(
  match: ExportMatch,
  filter: Filter,
  entry: number,
  timeZone: string,
): AttributeChange | undefined {
  const { earlier, later } = match;
  const now = match.laterOf[entry];
  const { attributes, nested } = testedBy(filter);
  for (const clause of nested) {
    const [was, is] = [earlier.select(clause).matching.has(entry), later.select(clause).matching.has(now)];
    const words = (isIn: boolean): string =>
      `${isIn ? '' : 'not '}in ${nameInDn(clause.value)} (nested groups too)`;
    if (was !== is)
      return { attribute: usualSpelling(clause.attribute), before: words(was), after: words(is) };
  }
  for (const attribute of attributes) {
    const [was, is] = [earlier.read(entry, attribute), later.read(now, attribute)];
    // Formats differ in how many of an entry's classes they list.
    if (was.name === 'objectClass' || haveSameValues(was, is)) continue;
    const inWords = (isExact: boolean): string[] => [
      describeValues(earlier, was, is, timeZone, isExact),
      describeValues(later, is, was, timeZone, isExact),
    ];
    const [before, after] = new Set(inWords(false)).size > 1 ? inWords(false) : inWords(true);
    return { attribute: was.name, before, after };
  }
  return undefined;
}

/** A sentence to put first if the change disabled or enabled the account, and otherwise empty. */
export function statusChange(match: ExportMatch, { attribute }: AttributeChange, entry: number): string {
  if (!sameAttribute(attribute, IS_DISABLED.attribute)) return '';
  const [was, is] = [match.earlier.select(IS_DISABLED), match.later.select(IS_DISABLED)];
  const now = match.laterOf[entry];
  if (!was.possible.has(entry) && is.certain.has(now)) return 'The account was disabled. ';
  return was.certain.has(entry) && !is.possible.has(now) ? 'The account was enabled. ' : '';
}

const keysOf = ({ name, syntax, values }: AttributeValues): string[] =>
  values.map((value) => equalityKey(name, syntax, value) ?? value);

function haveSameValues(one: AttributeValues, other: AttributeValues): boolean {
  if (one.values.length !== other.values.length || one.disabled !== other.disabled) return false;
  const keys = new Set(keysOf(one));
  return keysOf(other).every((key) => keys.has(key));
}

/** The values that the other side lacks come first, since a long list is cut short. */
function describeValues(
  directory: Directory,
  own: AttributeValues,
  other: AttributeValues,
  zone: string,
  isExact: boolean,
): string {
  if (own.disabled !== undefined) return own.disabled ? 'disabled' : 'enabled';
  if (own.values.length === 0)
    return own.lost || directory.coverage(own.name) === 'not-exported'
      ? 'unknown (not in the export)'
      : 'not set';
  const shared = new Set(other.values);
  const words = own.values
    .toSorted((one, next) => Number(shared.has(one)) - Number(shared.has(next)))
    .map((value, index) =>
      isExact || index >= MOST_WORDS ? value : displayValue(own.name, own.syntax, value, zone),
    );
  return joinWords(words, 'and');
}
