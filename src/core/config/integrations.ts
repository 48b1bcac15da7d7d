import { distinctAttributes } from '../ldap/syntax/attribute';
import { usualSpelling } from '../ldap/schema/schema';
import type { Integration, SyncType, UnfilteredIntegration } from './model';

/**
 * An integration other than the chosen one. Numbers start at 1, and count only those with a
 * `<hierarchyConfig>`.
 */
export interface OtherIntegration {
  readonly number: number;
  readonly integration: Integration;
}

/** The integrations that are not chosen and not switched off. */
export function otherIntegrations(all: readonly Integration[], chosenIndex: number): OtherIntegration[] {
  return all.flatMap((integration, index) =>
    index !== chosenIndex && integration.isReading ? [{ number: index + 1, integration }] : [],
  );
}

/**
 * The integration's state in words: `switched off`, `sending switched off`, or empty if it is on.
 */
export function stateOf({ isReading, isSending }: Integration): string {
  if (!isReading) return 'switched off';
  return isSending ? '' : 'sending switched off';
}

/** Completes "This integration …", as in `reads CSV, so it has no filters`. */
export function describeUnfiltered({ readsCsv, isReading }: UnfilteredIntegration): string {
  const source = readsCsv ? 'reads CSV, so it has no filters' : 'has no <hierarchyConfig>';
  return isReading ? source : `is switched off, and ${source}`;
}

export function noteOnUnfiltered(integration: UnfilteredIntegration): string {
  return `Another integration ${describeUnfiltered(integration)}. Filtree leaves it alone, and cannot tell who it syncs.`;
}

/** The login attributes that the config names for classes of this type, or of any type. */
export function loginAttributes(
  { classRows = [] }: Pick<Integration, 'classRows'>,
  type?: SyncType,
): string[] {
  const rows = classRows.filter((row) => row.type === (type ?? row.type));
  return distinctAttributes(rows.flatMap(({ login }) => (login ? usualSpelling(login) : [])));
}
