import { describeKinds } from '../preview/kinds';
import type { Movement, Proposal } from './request';

/** `76 users and 2 groups`. Containers are counted only where nothing else moves. It is empty if nothing does. */
export function describeMovement({ counts }: Movement): string {
  return describeKinds({ ...counts, container: 0 }) || describeKinds(counts);
}

/** `Adds 3 users. Removes 1 group.` */
export function describeEffect({ gained, lost }: Proposal): string {
  const [added, removed] = [gained, lost].map(describeMovement);
  if (!added && !removed) return 'Nobody in this export is added or removed.';
  return [added && `Adds ${added}.`, removed && `Removes ${removed}.`].filter(Boolean).join(' ');
}
