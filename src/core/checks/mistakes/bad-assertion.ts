import { holdsDates } from '../../filters/date-filter';
import { isOfType } from '../../filters/table';
import { isAttributeName } from '../../ldap/syntax/attribute';
import { describeUndefined, EXPECTED_VALUE, whyUndefined } from '../../ldap/schema/evaluable';
import type { Clause } from '../../ldap/syntax/filter';
import { formatSid, parseGuid, parseSid } from '../../ldap/values/identifiers';
import { valueToBytes } from '../../ldap/syntax/octets';
import { knownSyntax, type SyntaxOf } from '../../ldap/schema/schema';
import { holdsSids } from '../../ldap/values/value';
import { counted } from '../../text/words';
import type { Check } from '../context';
import { at } from '../finding';
import { withTest } from '../fixes/rewrite';
import { rightlySpelled, UNIX_TIME } from '../fixes/right-spelling';

const GUID_BYTES = 16;

/** For a value that AD takes, but that no entry can hold or that means something else. */
function faultOfValue(attribute: string, value: string, isEquality: boolean): string | undefined {
  const syntax = knownSyntax(attribute);
  if (syntax === 'filetime' && UNIX_TIME.test(value))
    return `${value} looks like Unix time, but ${attribute} counts from 1601, so it stands for a day in that year.`;
  if (syntax === 'filetime' && /^(?:19|20)\d{6}(?:\d{6})?$/.test(value))
    return `${value} looks like a date, but ${attribute} counts 100 ns from 1601, so it stands for a day in that year.`;
  if (syntax !== 'binary' || !isEquality) return undefined;
  const bytes = valueToBytes(value);
  if (parseGuid(value))
    return `${attribute} holds ${EXPECTED_VALUE.binary}, so a GUID in its usual spelling matches nobody.`;
  if (/guid$/i.test(attribute) && bytes.length !== GUID_BYTES)
    return `A GUID has ${GUID_BYTES} bytes, but this value has ${counted(bytes.length, 'byte')}, so it matches nobody.`;
  return holdsSids(attribute) && !parseSid(value) && !formatSid(bytes)
    ? `${attribute} holds a whole SID, such as S-1-5-21-…, so this value matches nobody.`
    : undefined;
}

/** What is wrong with a clause's operator or value, in words. */
export function faultIn(clause: Clause, syntaxOf: SyntaxOf, isListed = false): string | undefined {
  const reason = whyUndefined(clause, syntaxOf);
  const { attribute } = clause;
  const effect = isListed ? 'matches nobody' : 'matches nobody, even under NOT';
  if (reason?.kind === 'malformed-value' && 'value' in clause)
    return `This test of ${attribute} ${effect}, because "${clause.value}" is not ${EXPECTED_VALUE[reason.syntax]}.`;
  if (reason) return `This test ${effect}, because ${describeUndefined(attribute, reason)}.`;
  return 'value' in clause ? faultOfValue(attribute, clause.value, clause.type === '=') : undefined;
}

export const badAssertion: Check = function* (context) {
  const { ruleContext } = context.plan;
  for (const assertion of context.assertions) {
    const { clause, list } = assertion;
    if (list && !isAttributeName(clause.attribute)) continue;
    const message = faultIn(clause, ruleContext.syntaxOf, list !== undefined);
    if (!message) continue;
    yield {
      code: 'bad-assertion',
      message,
      ...at(assertion),
      remedies() {
        const right = rightlySpelled(clause, ruleContext);
        const isBinary = ruleContext.syntaxOf(clause.attribute) === 'binary';
        // A list has no way to spell bytes.
        if (!right || (list && isBinary)) return [];
        const label = right.type === clause.type ? `Write ${right.value}` : `Test the flag ${right.value}`;
        return [withTest(context, assertion, isBinary ? 'Write it as bytes' : label, right)];
      },
    };
  }
};

export const dateOnNonDate: Check = function* (context) {
  for (const filter of context.filters) {
    if (!isOfType(filter, 'date')) continue;
    const { target } = filter.spec;
    if (holdsDates(context.plan.ruleContext.syntaxOf(target) ?? 'time') && knownSyntax(target) !== 'integer')
      continue;
    const message = `${target} holds no dates, so every entry that has it fails this date filter.`;
    yield { code: 'bad-assertion', message, ...context.atAttribute(filter, target) };
  }
};
