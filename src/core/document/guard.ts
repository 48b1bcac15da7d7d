import { isError } from '../config/problem';
import type { LoadReport } from '../importers/report';
import { exceededLimit, type RemovalLimits } from '../preview/changes/difference';
import { counted, formatCount, joinWords } from '../text/words';
import type { ConfigDocument } from './document';
import type { IntegrationChange } from './integration-changes';

/** The users that a change loses, and how many were synced before. */
export interface Loss {
  readonly lost: number;
  /** Further users who may be lost, depending on values that are missing from the export. */
  readonly possiblyLost: number;
  /** The tested attributes that the export lacks. */
  readonly notExported: readonly string[];
  readonly syncedBefore: number;
  /** Includes the groups that are still synced but have lost all their members. */
  readonly groupsLost: number;
  readonly groupsBefore: number;
  /** The integration's root, if everyone is lost because it is not in the export. */
  readonly missingRoot?: string;
  /** Sentences about users and groups that pass the filters but still count as lost. */
  readonly lostAlthoughSynced: readonly string[];
  /** Sentences on users who stay synced, but whom an alert may no longer reach. */
  readonly warnings: readonly string[];
}

export interface Limits {
  readonly users?: RemovalLimits;
  readonly groups?: RemovalLimits;
}

/**
 * In the editor, the percentage applies to both users and groups. The number applies only to users.
 */
export function limitsOfPage(users: RemovalLimits): Limits {
  return { users, groups: { percent: users.percent } };
}

export const INCOMPLETE_EXPORT =
  'The export says that it is incomplete, so more users may be lost than Filtree can count.';

export function isIncomplete({ warnings }: Pick<LoadReport, 'warnings'>): boolean {
  return warnings.some((warning) => warning.startsWith('The export is incomplete'));
}

/** Why a loss could not be counted. */
export interface Uncounted {
  readonly reason: string;
}

export const NO_EXPORT: Uncounted = { reason: 'no export is loaded' };

/** What to ask before saving. */
export interface SaveQuestion {
  readonly title: string;
  readonly message: string;
  /** The attributes that an export would need to make the count certain. */
  readonly notExported?: readonly string[];
}

/** Asks about the errors of every integration, because the sync client reads them all. */
export function errorQuestion({
  parsed: { fileProblems, integrations },
}: ConfigDocument): SaveQuestion | undefined {
  const where = (index: number): string => (integrations.length > 1 ? `Integration ${index + 1}: ` : '');
  const errors = [
    ...fileProblems.filter(isError).map(({ message }) => message),
    ...integrations.flatMap(({ problems }, index) =>
      problems.filter(isError).map(({ message }) => where(index) + message),
    ),
  ];
  const message = `It has ${counted(errors.length, 'error')}, so the sync client may reject it. ${errors[0]}`;
  return errors.length > 0 ? { title: 'Save a file with errors?', message } : undefined;
}

const CONSEQUENCE = 'Alerts may then no longer reach them.';

export function nameOf({ index, isOneOfSeveral }: IntegrationChange): string {
  return isOneOfSeveral ? `Integration ${index + 1}` : 'The integration';
}

/** Says that an integration was removed or switched off. The change must have a `stop`. */
export function describeStop(change: IntegrationChange): string {
  return `${nameOf(change)} of the file as you opened it is now ${change.stop}, so it syncs nobody.`;
}

/**
 * One question for each limit that the loss exceeds. The editor, the commands and the report all
 * use these.
 */
export function breachesOf(loss: Loss, { users = {}, groups = {} }: Limits): SaveQuestion[] {
  const { lost, possiblyLost, notExported, syncedBefore, groupsLost, groupsBefore } = loss;
  const gap =
    notExported.length > 0
      ? `the export lacks ${joinWords(notExported, 'and')}`
      : 'the export lost values that the filters test';
  const doubt = notExported.length > 0 ? ` The count is uncertain, because ${gap}.` : '';
  const limit = exceededLimit(lost, syncedBefore, users);
  const atWorst = exceededLimit(lost + possiblyLost, syncedBefore, users);
  const ofGroups = exceededLimit(groupsLost, groupsBefore, groups, 'group');
  const breaches: SaveQuestion[] = [];
  if (limit)
    breaches.push({
      title: `${counted(lost, 'user')} would no longer be synced`,
      message: `That is more than ${limit}. ${CONSEQUENCE}${doubt}`,
      notExported,
    });
  else if (atWorst)
    breaches.push({
      title: `Up to ${counted(lost + possiblyLost, 'user')} may no longer be synced`,
      message: `That is more than ${atWorst}. Filtree cannot tell for ${formatCount(possiblyLost)} of them, because ${gap}.`,
      notExported,
    });
  if (ofGroups)
    breaches.push({
      title: `${counted(groupsLost, 'group')} would be lost or left without members`,
      message: `That is more than ${ofGroups}. Groups are the distribution lists of the alerting system.`,
    });
  return breaches;
}

/**
 * Always asks if the integration was removed or switched off. For any other loss, it asks only if a
 * limit is exceeded.
 */
export function lossQuestion(
  change: IntegrationChange,
  loss: Loss | Uncounted,
  limits: RemovalLimits,
): SaveQuestion | undefined {
  const titled = (title: string): string =>
    change.isOneOfSeveral ? `${nameOf(change)}: ${title[0].toLowerCase()}${title.slice(1)}` : title;
  if (change.stop)
    return {
      title: titled(`${'lost' in loss ? counted(loss.lost, 'user') : 'Its users'} would no longer be synced`),
      message: `${describeStop(change)} ${CONSEQUENCE}`,
    };
  if (!('lost' in loss) || change.before?.isReading === false) return undefined;
  const [first, ...others] = breachesOf(loss, limitsOfPage(limits)) as [SaveQuestion?, ...SaveQuestion[]];
  if (!first) return undefined;
  const sentences = [
    ...(loss.missingRoot ? [`The root ${loss.missingRoot} is not in the export.`] : []),
    first.message,
    ...others.map((other) => `${other?.title}.`),
    ...loss.lostAlthoughSynced,
  ];
  return { ...first, title: titled(first.title), message: sentences.join(' ') };
}

export const NOBODY_QUESTION: SaveQuestion = {
  title: 'This config syncs nobody',
  message: 'No user of this export would be sent to the alerting system, so none of them would get an alert.',
};
