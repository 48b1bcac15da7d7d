import { wallTimeAt } from './calendar';
import { nameInDn } from '../dn';
import { flagsIn } from '../schema/flags';
import { formatGuid, formatSid } from './identifiers';
import { hasRawBytes, toHex, valueToBytes } from '../syntax/octets';
import { isTime, type Syntax } from '../schema/schema';
import { MAX_FILETIME, msFromTicks, ticksFromMs } from './time';
import { holdsSids, ordinal } from './value';

const LAST_SHOWN_TICKS = ticksFromMs(Date.UTC(9999, 11, 30));

/** A value as an admin would say it: a date for a time, a name for a DN, flags by name. */
export function displayValue(
  attribute: string,
  syntax: Syntax | undefined,
  value: string,
  zone: string,
): string {
  if (syntax === 'binary' || hasRawBytes(value)) return displayBytes(attribute, value);
  if (syntax === 'dn') return nameInDn(value);
  if (isTime(syntax)) {
    const ticks = ordinal(syntax, value);
    if (syntax === 'filetime' && (ticks === 0n || ticks === MAX_FILETIME)) return 'never';
    if (ticks === undefined || ticks < 0n || ticks > LAST_SHOWN_TICKS) return value;
    return wallTimeAt(msFromTicks(ticks), zone).replace('T', ' ');
  }
  const flags = flagsIn(attribute, value).map(({ label }) => label);
  return flags.length > 0 ? `${value} (${flags.join(', ')})` : value;
}

function displayBytes(attribute: string, value: string): string {
  if (/^S-1-[\d-]+$/i.test(value)) return value;
  const bytes = valueToBytes(value);
  const known = holdsSids(attribute)
    ? formatSid(bytes)
    : /guid/i.test(attribute)
      ? formatGuid(bytes)
      : undefined;
  return known ?? `0x${toHex(bytes.subarray(0, 32))}${bytes.length > 32 ? '…' : ''}`;
}
