import { parseConfigDate } from '../../filters/days';
import type { RuleContext } from '../../filters/rule';
import { endOfDay, startOfDay } from '../../ldap/values/calendar';
import { isEvaluable } from '../../ldap/schema/evaluable';
import type { Clause } from '../../ldap/syntax/filter';
import { parseGuid } from '../../ldap/values/identifiers';
import { bytesToValue } from '../../ldap/syntax/octets';
import { isTime, type Syntax } from '../../ldap/schema/schema';
import {
  formatGeneralizedTime,
  msFromTicks,
  parseGeneralizedTime,
  ticksFromMs,
} from '../../ldap/values/time';
import { withFlagNumber } from './flag-names';

/** Unix seconds or milliseconds, as a FILETIME, fall in January 1601. */
export const UNIX_TIME = /^[1-9](?:\d{8,9}|\d{11,12})$/;

type ValueClause = Extract<Clause, { value: string }>;

function instantMeant({ type, value }: ValueClause, zone: string): number | undefined {
  if (UNIX_TIME.test(value)) return Number(value) * (value.length > 10 ? 1 : 1000);
  if (/^1\d{17}$/.test(value)) return msFromTicks(BigInt(value));
  const day = parseConfigDate(value.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3'));
  // A whole day is equal to no instant.
  if (day)
    return type === '<=' ? endOfDay(day, zone) - 1000 : type === '>=' ? startOfDay(day, zone) : undefined;
  const ticks = parseGeneralizedTime(
    value.replace(/^(\d{4})-(\d\d)-(\d\d)[T ](\d\d):(\d\d):?/, '$1$2$3$4$5').replace(/(?<=^[\d.]+)$/, 'Z'),
  );
  return ticks === undefined ? ticks : msFromTicks(ticks);
}

function valueMeant(clause: ValueClause, syntax: Syntax | undefined, zone: string): string | undefined {
  const { value } = clause;
  if (syntax === 'boolean')
    return /^(?:\$?true|yes|1)$/i.test(value)
      ? 'TRUE'
      : /^(?:\$?false|no|0)$/i.test(value)
        ? 'FALSE'
        : undefined;
  if (syntax === 'binary') {
    const guid = parseGuid(value);
    return guid && bytesToValue(guid);
  }
  if (/^0x[0-9a-f]{1,16}$/i.test(value)) return String(BigInt(value));
  const ms = isTime(syntax) ? instantMeant(clause, zone) : undefined;
  return ms === undefined ? ms : syntax === 'time' ? formatGeneralizedTime(ms) : String(ticksFromMs(ms));
}

/** The clause with its value as the attribute's syntax writes it, where it is plain what was meant. */
export function rightlySpelled(clause: Clause, { syntaxOf, settings }: RuleContext): ValueClause | undefined {
  if (!('value' in clause)) return undefined;
  const value = valueMeant(clause, syntaxOf(clause.attribute), settings.timeZone);
  const spelled = value === undefined ? withFlagNumber(clause) : { ...clause, value };
  return spelled && isEvaluable(spelled, syntaxOf) ? spelled : undefined;
}
