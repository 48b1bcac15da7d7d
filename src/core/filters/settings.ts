import type { Day } from '../ldap/values/calendar';

/** The points that the manual leaves open. The first value of each is the default. */
export const ASSUMPTIONS = {
  missing: ['pass', 'drop'],
  conflict: ['exclude', 'nearest', 'cancel'],
  wildcard: ['literal', 'pattern'],
} as const;

export type AssumptionName = keyof typeof ASSUMPTIONS;
export type Assumptions = { readonly [Name in AssumptionName]: (typeof ASSUMPTIONS)[Name][number] };

export const ASSUMPTION_NAMES = Object.keys(ASSUMPTIONS) as readonly AssumptionName[];
export const DEFAULT_ASSUMPTIONS: Assumptions = { missing: 'pass', conflict: 'exclude', wildcard: 'literal' };

/** One value of one assumption, such as `missing=drop`. */
export type AssumptionLabel = { [Name in AssumptionName]: `${Name}=${Assumptions[Name]}` }[AssumptionName];

export function labelOf(name: AssumptionName, value: Assumptions[AssumptionName]): AssumptionLabel {
  return `${name}=${value}` as AssumptionLabel;
}

export function labelsIn(readings: Assumptions): AssumptionLabel[] {
  return ASSUMPTION_NAMES.map((name) => labelOf(name, readings[name]));
}

export const ASSUMPTION_LABELS: readonly AssumptionLabel[] = ASSUMPTION_NAMES.flatMap((name) =>
  ASSUMPTIONS[name].map((value) => labelOf(name, value)),
);

export interface Settings {
  readonly today: Day;
  readonly timeZone: string;
  readonly readings: Assumptions;
  /** The values that a dry run of the client has ruled out. They make no result uncertain. */
  readonly ruledOut?: readonly AssumptionLabel[];
  /** The DN that the user chose as the root; empty to let the config or the export decide. */
  readonly root: string;
}

export interface Alternative {
  readonly name: AssumptionName;
  /** `missing=drop`. */
  readonly label: string;
  readonly readings: Assumptions;
}

/** Every way to switch one assumption to a value that is not ruled out. */
export function alternativesTo({ readings, ruledOut = [] }: Settings): Alternative[] {
  return ASSUMPTION_NAMES.flatMap((name) =>
    ASSUMPTIONS[name]
      .filter((value) => value !== readings[name] && !ruledOut.includes(labelOf(name, value)))
      .map((value) => ({ name, label: labelOf(name, value), readings: { ...readings, [name]: value } })),
  );
}

/** Whether a dry run has ruled out every other value of the assumption. */
export function isSettled(name: AssumptionName, settings: Settings): boolean {
  return !alternativesTo(settings).some((alternative) => alternative.name === name);
}

/** A user who chooses a value that the dry run ruled out does not trust that run, so that assumption is open again. */
export function stillRuledOut(ruledOut: readonly AssumptionLabel[], chosen: Assumptions): AssumptionLabel[] {
  const reopened = ASSUMPTION_NAMES.filter((name) => ruledOut.includes(labelOf(name, chosen[name])));
  return ruledOut.filter((label) => !reopened.some((name) => label.startsWith(`${name}=`)));
}

/** Each assumption in an admin's words: the open point, and what each value says about it. */
export const ASSUMPTION_WORDS: {
  readonly [Name in AssumptionName]: { readonly point: string } & Record<Assumptions[Name], string>;
} = {
  missing: {
    point: 'An entry without the tested attribute',
    pass: 'passes the filter',
    drop: 'is left out',
  },
  conflict: {
    point: 'A value in both lists',
    exclude: 'is excluded',
    nearest: 'follows the filter further down',
    cancel: 'counts in neither',
  },
  wildcard: { point: 'A value such as DB*', literal: 'is plain text', pattern: 'is a pattern' },
};

/** `missing=drop` as `an entry without the tested attribute is left out`. */
export function describeAssumption(label: string): string {
  const [name, value] = label.split('=') as [AssumptionName, string];
  const words: Readonly<Record<string, string>> = ASSUMPTION_WORDS[name];
  return `${words.point[0].toLowerCase()}${words.point.slice(1)} ${words[value]}`;
}
