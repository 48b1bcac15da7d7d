import { isError } from '../config/problem';
import type { Bitset } from '../directory/bitset';
import type { Directory } from '../directory/directory';
import type { Settings } from '../filters/settings';
import { distinctAttributes } from '../ldap/syntax/attribute';
import { badLoginsIn, Comparison, kindsOn, sideOf, underOwnRoot } from '../preview/changes/comparison';
import { possiblyLostIn } from '../preview/changes/possibly-lost';
import { changedLogins, emptiedGroups, leftWithoutContact } from '../preview/changes/still-synced';
import { stopBetween } from '../preview/changes/switches';
import { loginAttributeOf } from '../preview/logins';
import { counted, joinWords } from '../text/words';
import type { Loss, Uncounted } from './guard';
import type { IntegrationChange } from './integration-changes';

/**
 * What an edit to one integration loses. Each version is previewed under its own root, if it has
 * one.
 */
export function measureLoss(
  { before, after }: IntegrationChange,
  directory: Directory,
  settings: Settings,
): Loss | Uncounted {
  const isStopped = stopBetween(before, after) !== undefined;
  if (!isStopped && after?.problems.some(isError)) return { reason: 'the file has errors' };
  if (!before || before.problems.some(isError)) return { reason: 'the file had errors when it was opened' };
  const was = sideOf(directory, before, underOwnRoot(settings, before));
  if (!was.preview) return { reason: 'the root is not in the export' };
  const is = isStopped
    ? { directory, settings, integration: after }
    : sideOf(directory, after, underOwnRoot(settings, after));
  return lossIn(new Comparison(was, is));
}

/** The first few names, and how many more there are. */
function namesOf({ tree }: Directory, entries: Bitset): string {
  const names = Array.from(entries.toArray(), (entry, index) => (index < 6 ? tree.name(entry) : ''));
  return joinWords(names, 'and');
}

/** Everything about a comparison that the limits are checked against. */
export function lossIn(comparison: Comparison): Loss {
  const { before, after, users, entries, syncedBefore, lostByLogin, stop } = comparison;
  const groups = kindsOn(before).entries.group;
  const [emptied, possiblyLost] = [emptiedGroups(comparison), possiblyLostIn(comparison)];
  const previews = [after.preview, before.preview].filter((preview) => preview !== undefined);
  const lacking = previews.flatMap((preview) => [
    ...(preview.others.lacksAttributes ? preview.doubts.flatMap(({ attributes = [] }) => attributes) : []),
    ...Array.from(
      possiblyLost.isEmpty() ? [] : badLoginsIn(preview).unknown.toArray().subarray(0, 1),
      (entry) => loginAttributeOf(preview, entry),
    ),
  ]);
  const warning = (
    directory: Directory,
    some: Bitset,
    noun: string,
    text: (count: string) => string,
  ): string[] =>
    some.isEmpty() ? [] : [`${text(counted(some.count(), noun))}: ${namesOf(directory, some)}.`];
  return {
    lost: users.lost.count(),
    possiblyLost: possiblyLost.count(),
    notExported: distinctAttributes(lacking),
    syncedBefore: syncedBefore.users.count(),
    groupsLost: entries.lost.countAmong(groups) + emptied.count(),
    groupsBefore: syncedBefore.entries.countAmong(groups),
    missingRoot: stop === 'root missing' ? after.settings.root || after.integration?.rootDn : undefined,
    lostAlthoughSynced: [
      ...warning(
        before.directory,
        lostByLogin,
        'user',
        (count) => `The login becomes empty or shared for ${count}, counted as lost`,
      ),
      ...warning(
        after.directory,
        emptied,
        'group',
        (count) => `No synced member is left in ${count}, counted as lost`,
      ),
    ],
    warnings: [
      ...warning(
        after.directory,
        changedLogins(comparison),
        'user',
        (count) => `The login changes for ${count}, so the alerting system may treat them as new`,
      ),
      ...warning(
        after.directory,
        leftWithoutContact(comparison),
        'user',
        (count) => `No mail address or phone number is left for ${count}`,
      ),
    ],
  };
}
