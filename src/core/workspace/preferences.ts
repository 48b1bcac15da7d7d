import {
  DEFAULT_ASSUMPTIONS,
  ASSUMPTION_LABELS,
  ASSUMPTION_NAMES,
  type AssumptionLabel,
  type Assumptions,
  ASSUMPTIONS,
} from '../filters/settings';
import { isTimeZone } from '../ldap/values/calendar';
import { damagedError, isCount, storedFields } from '../common/stored-version';

const PREFERENCES_VERSION = 2;

/** The settings that are stored. */
export interface Preferences {
  readonly timeZone: string;
  readonly readings: Assumptions;
  /** The values that a dry run has ruled out. */
  readonly ruledOut: readonly AssumptionLabel[];
  /** Saving asks first where more users than either would be lost. */
  readonly maxLostPercent: number;
  readonly maxLostUsers: number;
}

export const DEFAULT_PREFERENCES: Preferences = {
  timeZone: 'UTC',
  readings: DEFAULT_ASSUMPTIONS,
  ruledOut: [],
  maxLostPercent: 20,
  maxLostUsers: 500,
};

export function storedPreferences({
  timeZone,
  readings,
  ruledOut,
  maxLostPercent,
  maxLostUsers,
}: Preferences): string {
  return JSON.stringify({
    version: PREFERENCES_VERSION,
    timeZone,
    readings,
    ruledOut,
    maxLostPercent,
    maxLostUsers,
  });
}

/** Version 1 knew no dry runs. */
function migrated(fields: Record<string, unknown>): Record<string, unknown> {
  return fields.version === 1 ? { ...fields, ruledOut: [] } : fields;
}

/** Throws for what it cannot read whole. */
export function loadPreferences(stored: unknown): Preferences {
  const { timeZone, readings, ruledOut, maxLostPercent, maxLostUsers } = migrated(
    storedFields(stored, PREFERENCES_VERSION),
  );
  const isWhole =
    isReadings(readings) &&
    areLabels(ruledOut) &&
    typeof timeZone === 'string' &&
    isTimeZone(timeZone) &&
    isCount(maxLostPercent) &&
    isCount(maxLostUsers);
  if (!isWhole) throw damagedError();
  return { timeZone, readings, ruledOut, maxLostPercent, maxLostUsers };
}

function areLabels(value: unknown): value is AssumptionLabel[] {
  return Array.isArray(value) && value.every((item) => ASSUMPTION_LABELS.some((label) => label === item));
}

function isReadings(value: unknown): value is Assumptions {
  const stored = Object(value) as Record<string, unknown>;
  return ASSUMPTION_NAMES.every((name) => (ASSUMPTIONS[name] as readonly unknown[]).includes(stored[name]));
}
