import type { NodePath } from '../../filters/path';
import { EVERY_CHILD, UP } from '../transform';
import type { Edit } from './edit';

/**
 * The two transforms that the vendor's manual uses to flatten a container: move its contents up,
 * then delete it.
 */
export function liftOutEdits(path: NodePath, container: string, inheritable: boolean): Edit[] {
  return [
    { type: 'move', inheritable, target: `${container}/${EVERY_CHILD}`, destination: UP },
    { type: 'delete', inheritable, target: container, destination: '' },
  ].map((spec) => ({ kind: 'add-transform', path, spec }));
}
