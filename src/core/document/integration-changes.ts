import type { Integration } from '../config/model';
import { stopBetween } from '../preview/changes/switches';
import type { ConfigDocument } from './document';
import { meaningOf, pairIntegrations } from './pairing';

/** An integration that may sync fewer users than when the file was opened. */
export interface IntegrationChange {
  /** From 0: in the present text, or for a removed one in the opened text. */
  readonly index: number;
  /** Whether the file has, or had, several. */
  readonly isOneOfSeveral: boolean;
  /** Absent where it is new, or the file was ill-formed. */
  readonly before?: Integration;
  /** Absent where it was removed. */
  readonly after?: Integration;
  /** Why it would sync nobody at all. */
  readonly stop?: 'removed' | 'switched off';
}

/**
 * The chosen integration, and any other that was changed, switched off or removed. Empty for
 * ill-formed XML or a new file.
 */
export function changesToGuard({
  parsed: { integrations },
  openedIntegrations,
  integrationIndex,
  isNew,
}: ConfigDocument): IntegrationChange[] {
  if (integrations.length === 0 || isNew) return [];
  const pairs = pairIntegrations(openedIntegrations, integrations);
  const isOneOfSeveral = Math.max(integrations.length, openedIntegrations.length) > 1;
  const removed = openedIntegrations.flatMap((before, index): IntegrationChange[] =>
    before.isReading && !pairs.includes(index) ? [{ index, isOneOfSeveral, before, stop: 'removed' }] : [],
  );
  const changed = integrations.flatMap((after, index): IntegrationChange[] => {
    const before = pairs[index] === undefined ? undefined : openedIntegrations[pairs[index]];
    const change = { index, isOneOfSeveral, before, after };
    if (stopBetween(before, after)) return [{ ...change, stop: 'switched off' }];
    const isAdded = !before && openedIntegrations.length > 0;
    return isAdded || (index !== integrationIndex && before && meaningOf(before) === meaningOf(after))
      ? []
      : [change];
  });
  return [...removed, ...changed];
}
