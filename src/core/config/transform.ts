import type { NodePath } from '../filters/path';
import type { Span } from '../text/span';

/**
 * The part of a transform that a form edits. The type is in lower case, and the paths are as
 * written.
 */
export interface TransformSpec {
  readonly type: string;
  readonly inheritable: boolean;
  readonly target: string;
  readonly destination: string;
}

export interface Transform extends TransformSpec {
  /** Its place among the integration's transforms, in document order. */
  readonly id: number;
  readonly path: NodePath;
  readonly span: Span;
  /**
   * Describes any XML in the transform that Filtree does not understand. Empty if there is none.
   */
  readonly oddity: string;
}

/** The step of a target that stands for every child. */
export const EVERY_CHILD = '*';
export const UP = '..';

export const stepsOf = (path: string): string[] => path.split('/').map((step) => step.trim());

/** How many levels a move takes its target up. It is 0 for a delete. */
export function levelsOf({ type, destination }: TransformSpec): number {
  return type === 'move' ? stepsOf(destination).length : 0;
}

/** Why a target cannot be previewed; empty if it can. */
export function targetFault(target: string): string {
  const steps = stepsOf(target);
  if (target.trim() === '') return 'it has no target';
  if (steps.includes('')) return 'its target has an empty step';
  if (steps.some((step) => step === '.' || step === UP)) return 'its target has . or .. in place of a name';
  return steps.some((step) => step !== EVERY_CHILD && step.includes(EVERY_CHILD))
    ? 'its target has * as part of a name'
    : '';
}

function destinationFault({ type, destination }: TransformSpec): string {
  if (type === 'delete') return destination === '' ? '' : 'it is a delete with a destination';
  if (destination === '') return 'it has no destination';
  return stepsOf(destination).every((step) => step === UP) ? '' : 'its destination has a step other than ..';
}

const hasKnownType = ({ type }: TransformSpec): boolean => type === 'move' || type === 'delete';

/** Whether a form can show all that the transform says. */
export function fitsForm(transform: Transform): boolean {
  const { type, destination, oddity } = transform;
  return !oddity && hasKnownType(transform) && (type === 'move' || destination === '');
}

/** Why the preview skips a transform, whatever the directory; empty if it does not. */
export function whySkipped(transform: Transform): string {
  const { target, oddity } = transform;
  if (oddity) return oddity;
  if (!hasKnownType(transform)) return 'its type is neither move nor delete';
  return targetFault(target) || destinationFault(transform);
}

/** A short label, such as `move Users/* to ..` or `delete Users`. */
export function labelOfTransform({ type, target, destination }: TransformSpec): string {
  return [type, target, destination && `to ${destination}`].filter(Boolean).join(' ');
}

/**
 * A key that is equal for two lists of transforms if they have the same transforms in the same
 * order.
 */
export function transformsKey(transforms: readonly Transform[]): string {
  return JSON.stringify(
    transforms.map(({ path, type, inheritable, target, destination, oddity }) => [
      path,
      type,
      inheritable,
      target,
      destination,
      oddity,
    ]),
  );
}
