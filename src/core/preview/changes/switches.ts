import type { Integration } from '../../config/model';

/** Why an integration loses all its users and groups. */
export type Stop = 'removed' | 'switched off' | 'root missing';

export function isOn(integration: Integration | undefined): boolean {
  return integration !== undefined && integration.isReading && integration.isSending;
}

/** Whether an edit removes the integration, or switches its adapter or its synchronizer off. */
export function stopBetween(
  before: Integration | undefined,
  after: Integration | undefined,
): Exclude<Stop, 'root missing'> | undefined {
  if (!before?.isReading) return undefined;
  if (!after) return 'removed';
  return !after.isReading || (before.isSending && !after.isSending) ? 'switched off' : undefined;
}
