import type { DateSpec } from '../../filters/date-filter';
import { dayRange } from '../../filters/days';
import { ldapLike } from '../../filters/ldap-filter';
import { spanOf } from '../../filters/placed-filter';
import { type Assertion, type ConfigFilter, isOfType } from '../../filters/table';
import { LOCKOUT_BIT, WAS_LOCKED_OUT } from '../../filters/unsearchable';
import { attributeKey, attributeKeys, sameAttribute } from '../../ldap/syntax/attribute';
import { addDays, startOfDay } from '../../ldap/values/calendar';
import { ALL_BITS, ANY_BIT, type Clause, equals, type Filter, not, present } from '../../ldap/syntax/filter';
import { knownSyntax, usualSpelling } from '../../ldap/schema/schema';
import { ticksFromMs } from '../../ldap/values/time';
import { ordinal } from '../../ldap/values/value';
import { counted } from '../../text/words';
import { type Check, type CheckContext, withExport } from '../context';
import { at, type Finding, outcomeOf } from '../finding';
import { type Remedy, remedy } from '../fixes/remedy';
import { withTest } from '../fixes/rewrite';

const LAST_SIGN_IN = 'lastLogonTimestamp';
/** By default AD writes `lastLogonTimestamp` anew only once it is 9 to 14 days old. */
const LAG_DAYS = 14;
const LAG = `${LAST_SIGN_IN} may be up to ${LAG_DAYS} days behind, so this range can miss people who did sign in during it.`;

const PER_CONTROLLER = attributeKeys('lastLogon lastLogoff logonCount badPwdCount badPasswordTime');
const NEVER_STORED = new Map([
  [LOCKOUT_BIT, 'locked out'],
  [0x40, 'cannot change the password'],
  [0x800000, 'password expired'],
]);
export const NEVER_STORED_BITS = [...NEVER_STORED.keys()].reduce((bits, bit) => bits | bit);

export function isPerController(attribute: string): boolean {
  return PER_CONTROLLER.has(attributeKey(attribute));
}

export const misleadingAttribute: Check = function* (context) {
  for (const filter of context.filters) {
    for (const attribute of context.attributesOf(filter).filter(isPerController)) {
      const instead = /^(?:lastLogon|logonCount)$/i.test(attribute)
        ? ` ${LAST_SIGN_IN} is the same on all.`
        : '';
      yield {
        code: 'misleading-attribute',
        message: `Each domain controller keeps its own ${usualSpelling(attribute)}, so who is synced depends on which one answers.${instead}`,
        ...context.atAttribute(filter, attribute),
        remedies: () => [byLastSignIn(context, filter, attribute)],
      };
    }
    if (isOfType(filter, 'date')) yield* laggingRange(context, filter);
    for (const assertion of context.assertionsOf(filter)) yield* misleadingTest(context, assertion);
  }
};

function isTooRecent({ plan }: CheckContext, spec: DateSpec): boolean {
  const { today } = plan.ruleContext.settings;
  const { from } = dayRange(spec, today);
  return from !== undefined && from > addDays(today, -LAG_DAYS) && from <= today;
}

/**
 * The range made longer by the 14 days of lag, so that nobody who signed in during it is missed.
 */
function allowingForLag(spec: DateSpec): DateSpec | undefined {
  return spec.from || spec.to ? undefined : { ...spec, within: String(Number(spec.within) + LAG_DAYS) };
}

function* laggingRange(context: CheckContext, filter: ConfigFilter<DateSpec>): Generator<Finding> {
  const { spec } = filter;
  if (!sameAttribute(spec.target, LAST_SIGN_IN) || !isTooRecent(context, spec)) return;
  const longer = allowingForLag(spec);
  yield {
    code: 'misleading-attribute',
    message: LAG,
    filter,
    span: spanOf(filter, spec.from ? 'from' : 'within'),
    causes: [outcomeOf(filter)],
    remedies: () => [longer && remedy(`Allow ${longer.within} days`, filter, longer)],
  };
}

function isRecentSignIn({ plan }: CheckContext, clause: Clause): boolean {
  const { today, timeZone } = plan.ruleContext.settings;
  const ticksAt = (days: number): bigint => ticksFromMs(startOfDay(addDays(today, days), timeZone));
  const ticks = clause.type === '>=' ? ordinal('filetime', clause.value) : undefined;
  return ticks !== undefined && ticks > ticksAt(-LAG_DAYS) && ticks < ticksAt(1);
}

function* misleadingTest(context: CheckContext, assertion: Assertion): Generator<Finding> {
  const { clause } = assertion;
  const finding = (message: string, canFix = false): Finding => ({
    code: 'misleading-attribute',
    message,
    ...at(assertion),
    remedies: () => (canFix ? [withTest(context, assertion, 'Test lockoutTime>=1', WAS_LOCKED_OUT)] : []),
  });
  const key = attributeKey(clause.attribute);
  if (key === attributeKey(LAST_SIGN_IN) && isRecentSignIn(context, clause)) yield finding(LAG);
  if (key === 'lockouttime' && clause.type === 'present')
    yield finding(
      'lockoutTime stays set, as 0, after an account is unlocked, so this matches unlocked accounts too.',
      true,
    );
  if (
    key !== 'useraccountcontrol' ||
    clause.type !== 'extensible' ||
    ![ALL_BITS, ANY_BIT].includes(clause.rule)
  )
    return;
  const mask = Number(clause.value);
  const [bit, meaning] = [...NEVER_STORED].find(([unstored]) => mask & unstored) ?? [];
  if (bit) {
    const message = `Active Directory never stores the flag ${bit} ("${meaning}") in userAccountControl, so no account has it.`;
    yield finding(message, mask === LOCKOUT_BIT);
  }
}

/**
 * The fix that tests `lastLogonTimestamp` instead. Someone who never signed in has no such
 * attribute, whereas their `lastLogon` is 0.
 */
function byLastSignIn(context: CheckContext, filter: ConfigFilter, attribute: string): Remedy | undefined {
  const label = `Use ${LAST_SIGN_IN}`;
  if (isOfType(filter, 'date')) {
    const { spec } = filter;
    const range = isTooRecent(context, spec) ? allowingForLag(spec) : spec;
    if (!range || !sameAttribute(attribute, 'lastLogon') || (spec.to && !spec.from)) return undefined;
    const appliedClass = spec.appliedClass || (spec.classes.length === 1 ? spec.classes[0] : 'user');
    const hasSignedIn = ldapLike({ ...spec, appliedClass }, present(LAST_SIGN_IN));
    return remedy(label, filter, { ...range, target: LAST_SIGN_IN }, hasSignedIn);
  }
  const [assertion, ...others] = context.assertionsOn(filter, attribute);
  const test = assertion && others.length === 0 ? signInTest(assertion.clause) : undefined;
  const lags = test?.type === '>=' && isRecentSignIn(context, test);
  return test && !lags ? withTest(context, assertion, label, test) : undefined;
}

function signInTest(clause: Clause): Filter | undefined {
  if (!/^(?:lastLogon|logonCount)$/i.test(clause.attribute) || !('value' in clause)) return undefined;
  const { type, value } = clause;
  if (value === '0' && (type === '=' || type === '<=')) return not(present(LAST_SIGN_IN));
  if (value === '1' && type === '>=') return present(LAST_SIGN_IN);
  return type === '>=' && sameAttribute(clause.attribute, 'lastLogon')
    ? { ...clause, attribute: LAST_SIGN_IN }
    : undefined;
}

/** Most Booleans are set only once somebody ticks their box. */
export const falseIsUnset = withExport(function* (context, preview) {
  for (const assertion of context.assertions) {
    const { clause, negated, list, filter } = assertion;
    const { attribute } = clause;
    if (
      list ||
      negated ||
      clause.type !== '=' ||
      clause.value !== 'FALSE' ||
      knownSyntax(attribute) !== 'boolean'
    )
      continue;
    if (context.assertionsOn(filter, attribute).length > 1) continue;
    const unset = context
      .entriesFor(filter, preview)
      .users(preview.directory.select(not(present(attribute))).certain)
      .count();
    if (unset === 0) continue;
    yield {
      code: 'misleading-attribute',
      message: `${usualSpelling(attribute)} is not set at all for ${counted(unset, 'user')}, and that is not FALSE, so this test misses them.`,
      ...at(assertion),
      statesCount: true,
      affected: unset,
      remedies: () => [
        withTest(context, assertion, 'Test that it is not TRUE', not(equals(attribute, 'TRUE'))),
      ],
    };
  }
});
