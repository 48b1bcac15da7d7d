import { isError } from '../config/problem';
import type { Directory } from '../directory/directory';
import { InputError } from '../errors';
import type { Settings } from '../filters/settings';
import { distinctAttributes } from '../ldap/attribute';
import { difference, possiblyLost } from '../preview/difference';
import { Preview } from '../preview/preview';
import type { IntegrationChange, Loss, Uncounted } from './guard';

export function measureLoss(
  { before, after, stop }: IntegrationChange,
  directory: Directory,
  settings: Settings,
): Loss | Uncounted {
  if (!stop && after?.problems.some(isError)) return { reason: 'the file has errors' };
  if (!before || before.problems.some(isError)) return { reason: 'the file had errors when it was opened' };
  try {
    const was = new Preview(directory, before, settings);
    const syncedBefore = was.syncedUsers.count();
    if (stop || !after) return { lost: syncedBefore, possiblyLost: 0, notExported: [], syncedBefore };
    return lossBetween(was, new Preview(directory, after, settings));
  } catch (error) {
    if (error instanceof InputError) return { reason: 'the root is not in the export' };
    throw error;
  }
}

export function lossBetween(before: Preview, after: Preview): Loss {
  return {
    lost: difference(before, after).users.lost.count(),
    possiblyLost: possiblyLost(before, after).count(),
    notExported: distinctAttributes(
      [after, before].flatMap(({ doubts }) => doubts.flatMap(({ attributes = [] }) => attributes)),
    ),
    syncedBefore: before.syncedUsers.count(),
  };
}
