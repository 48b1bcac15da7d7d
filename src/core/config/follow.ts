import { isWithin, type NodePath, samePath } from '../filters/path';
import { sameSpec } from '../filters/spec';
import type { ConfigFilter } from '../filters/table';
import { sharedEnds } from '../text/shared-ends';
import type { ConfigNode } from './model';
import { type Transform, transformsKey } from './transform';

const isSame = (one: ConfigFilter, other: ConfigFilter): boolean =>
  sameSpec(one.spec, other.spec) && samePath(one.path, other.path);

/**
 * The id that a filter has after the text changed, or `undefined` if it was removed or cannot be
 * identified.
 */
export function followFilter(
  before: readonly ConfigFilter[],
  after: readonly ConfigFilter[],
  id: number,
): number | undefined {
  return follow(before, after, id, isSame, (one, other) => one.spec.type === other.spec.type);
}

/** As `followFilter`, for a transform. */
export function followTransform(
  before: readonly Transform[],
  after: readonly Transform[],
  id: number,
): number | undefined {
  const isAlike = (one: Transform, other: Transform): boolean =>
    transformsKey([one]) === transformsKey([other]);
  return follow(
    before,
    after,
    id,
    isAlike,
    (one, other) => before.length === after.length && samePath(one.path, other.path),
  );
}

function follow<Item extends { readonly id: number }>(
  before: readonly Item[],
  after: readonly Item[],
  id: number,
  isAlike: (one: Item, other: Item) => boolean,
  mayBeEdited: (one: Item, other: Item) => boolean,
): number | undefined {
  const { head, tail } = sharedEnds(before, after, isAlike);
  if (id >= before.length) return undefined;
  if (id < head) return id;
  if (id >= before.length - tail) return id + after.length - before.length;

  const changed = after.slice(head, after.length - tail);
  const wasEdited =
    before.length - tail - head === 1 && changed.length > 0 && mayBeEdited(before[id], changed[0]);
  return (changed.find((item) => isAlike(item, before[id])) ?? (wasEdited ? changed[0] : undefined))?.id;
}

/** Whether each id names the same filter as before, though one of them may have been edited. */
export function keepsFilterIds(before: readonly ConfigFilter[], after: readonly ConfigFilter[]): boolean {
  if (before === after) return true;
  const { head, tail } = sharedEnds(before, after, isSame);
  return before.length === after.length && head + tail >= before.length - 1;
}

export function hasNode(node: ConfigNode, path: NodePath): boolean {
  return (
    samePath(node.path, path) ||
    node.children.some((child) => isWithin(path, child.path) && hasNode(child, path))
  );
}
