import type { Integration } from '../config/model';
import type { Comparison } from '../preview/changes/comparison';
import { isOn } from '../preview/changes/switches';
import { counted } from '../text/words';
import { breachesOf, INCOMPLETE_EXPORT, type Limits, type Loss } from './guard';
import { lossIn } from './loss';
import { meaningOf, pairIntegrations } from './pairing';

/** One integration in two versions of a file. One side is absent where it was added or removed. */
export interface IntegrationPair {
  /** From 1: in the later file, or for a removed one in the earlier file. */
  readonly number: number;
  readonly before?: Integration;
  readonly after?: Integration;
}

export function pairsOf(before: readonly Integration[], after: readonly Integration[]): IntegrationPair[] {
  const pairs = pairIntegrations(before, after);
  return [
    ...after.map((integration, index) => {
      const earlier = pairs[index];
      return {
        number: index + 1,
        before: earlier === undefined ? earlier : before[earlier],
        after: integration,
      };
    }),
    ...before.flatMap((integration, index) =>
      pairs.includes(index) ? [] : { number: index + 1, before: integration },
    ),
  ];
}

export interface ComparedIntegration {
  readonly number: number;
  /** `Integration 2`, `Integration 2 of the earlier file`, or empty where there is only one. */
  readonly name: string;
  readonly comparison: Comparison;
  readonly loss: Loss;
  /** It is switched off before and after, so its counts show what it would sync if it were on. */
  readonly isIdle: boolean;
  /** Who it synced before is not known, because its root is not in the export. */
  readonly isUncounted: boolean;
}

/**
 * Compares every integration of a file before and after a change, and checks the losses against the
 * limits.
 */
export class FileComparison {
  readonly integrations: readonly ComparedIntegration[];

  constructor(
    pairs: readonly IntegrationPair[],
    compare: (pair: IntegrationPair) => Comparison,
    /** Whether an export says that it is incomplete. */
    readonly isIncomplete: boolean,
  ) {
    this.integrations = pairs.map((pair) => {
      const { number, before, after } = pair;
      const comparison = compare(pair);
      const hasEarlierPreview = comparison.before.preview !== undefined;
      return {
        number,
        name: pairs.length > 1 ? `Integration ${number}${after ? '' : ' of the earlier file'}` : '',
        comparison,
        loss: lossIn(comparison),
        isIdle: !comparison.stop && !isOn(before) && !isOn(after),
        isUncounted:
          before !== undefined && !hasEarlierPreview && !(comparison.match && comparison.after.preview),
      };
    });
  }

  /**
   * The integrations whose gains and losses are listed. One that is switched off is skipped if
   * there are others.
   */
  get listed(): ComparedIntegration[] {
    const counted = this.integrations.filter(({ isUncounted }) => !isUncounted);
    const inUse = counted.filter((one) => !one.isIdle || this.isGuarded(one));
    return inUse.length > 0 ? inUse : counted;
  }

  /** Warnings to show beside the counts, in whole sentences. */
  get notes(): string[] {
    return this.integrations.flatMap((one) => {
      const { comparison, loss, isIdle, isUncounted } = one;
      const subject = one.name || 'The integration';
      const { stop, isStarted, before, after } = comparison;
      const root = before.settings.root || before.integration?.rootDn;
      const states = [
        (stop === 'removed' || stop === 'switched off') && `${subject} is ${stop}, so it syncs nobody.`,
        loss.missingRoot &&
          `${subject} starts at ${loss.missingRoot}, which is not in the ${comparison.match ? 'later ' : ''}export, so it syncs nobody.`,
        isStarted &&
          `${subject} is ${before.integration ? 'switched on' : 'new'}, so everyone it syncs counts as gained.`,
        isIdle &&
          `${subject} is switched off, so it syncs nobody now.${this.listed.includes(one) ? ' The counts are for when it is on.' : ''}`,
        isUncounted && `${subject} cannot be compared, because its root ${root} is not in the export.`,
        !before.integration &&
          !after.preview &&
          `${subject} has a root that is not in the export, so its users cannot be counted.`,
      ];
      const doubt =
        loss.possiblyLost > 0 &&
        `Up to ${counted(loss.possiblyLost, 'more user')} may be lost, because the export lacks values that the filters test.`;
      const details = this.listed.includes(one) ? [...loss.lostAlthoughSynced, ...loss.warnings, doubt] : [];
      const isText = (text: unknown): text is string => typeof text === 'string' && text !== '';
      return [...states.filter(isText), ...details.filter(isText).map((text) => about(one, text))];
    });
  }

  /** Each reason to stop the change, in whole sentences. There are none if no limit is set. */
  objections(limits: Limits): string[] {
    if (!limits.users && !limits.groups) return [];
    const hasTwoExports = this.integrations.some(({ comparison }) => comparison.match);
    const isAllOff =
      hasTwoExports && !this.integrations.some(({ comparison }) => isOn(comparison.after.integration));
    return [
      ...(isAllOff ? ['Every integration is switched off, so nobody is synced.'] : []),
      ...(this.isIncomplete ? [INCOMPLETE_EXPORT] : []),
      ...this.integrations
        .filter((one) => this.isGuarded(one))
        .flatMap((one) => {
          if (!one.isUncounted)
            return breachesOf(one.loss, limits).map(({ title, message }) =>
              about(one, `${title}. ${message}`),
            );
          return mayHaveChanged(one.comparison)
            ? about(one, 'Its losses cannot be counted without an export that has its root.')
            : [];
        }),
    ];
  }

  /**
   * Whether the limits apply. They also do while only sending is off, because the edit is then
   * being tested before it goes live.
   */
  private isGuarded({ isIdle, comparison }: ComparedIntegration): boolean {
    return !isIdle || (!comparison.match && comparison.before.integration?.isReading === true);
  }
}

function about({ name }: ComparedIntegration, sentence: string): string {
  return name ? `${name}: ${sentence}` : sentence;
}

function mayHaveChanged({ before, after, match, stop, isStarted }: Comparison): boolean {
  if (isStarted) return false;
  if (match || stop || !before.integration || !after.integration) return true;
  return meaningOf(before.integration) !== meaningOf(after.integration);
}
