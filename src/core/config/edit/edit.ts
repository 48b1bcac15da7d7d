import type { NodePath } from '../../filters/path';
import type { FilterSpec } from '../../filters/table';
import type { Span } from '../../span';
import type { TransformSpec } from '../transform';

/** Transforms have ids of their own. A new one comes last at its node. */
export type TransformEdit =
  | { readonly kind: 'add-transform'; readonly path: NodePath; readonly spec: TransformSpec }
  | { readonly kind: 'update-transform'; readonly id: number; readonly spec: TransformSpec }
  | { readonly kind: 'swap-transforms'; readonly id: number; readonly other: number }
  | { readonly kind: 'remove-transform'; readonly id: number };

/**
 * A change to one integration, as plain data. Filters are named by `id`. A path stands for every
 * same-named sibling that spells it, and nodes that a path needs are made on the way.
 */
export type Edit =
  /** Last at the node, or right after the filter `after`. */
  | {
      readonly kind: 'add-filter';
      readonly path: NodePath;
      readonly spec: FilterSpec;
      readonly after?: number;
      /** What the filter is for, as an XML comment in it. */
      readonly comment?: string;
    }
  | {
      readonly kind: 'update-filter';
      readonly id: number;
      readonly spec: FilterSpec;
      /** Replaces the notes in the filter's comment (see `notes.ts`). They stay as they are if this is absent. */
      readonly notes?: string;
    }
  | { readonly kind: 'duplicate-filter'; readonly id: number }
  | {
      readonly kind: 'remove-filter';
      readonly id: number;
      /** Says in a comment right above the filter that it is gone, so that it is not read as the next filter's. */
      readonly correctsComment?: boolean;
    }
  | { readonly kind: 'swap-filters'; readonly id: number; readonly other: number }
  | { readonly kind: 'move-filter'; readonly id: number; readonly to: NodePath }
  | { readonly kind: 'add-node'; readonly path: NodePath }
  | { readonly kind: 'rename-node'; readonly path: NodePath; readonly name: string }
  /** `to` is the new parent. */
  | { readonly kind: 'move-node'; readonly path: NodePath; readonly to: NodePath }
  | { readonly kind: 'remove-node'; readonly path: NodePath }
  | { readonly kind: 'join-nodes'; readonly path: NodePath }
  /** Takes out the node's `<filters>` if nothing is in it, and then each node on the path that holds nothing. */
  | { readonly kind: 'prune-node'; readonly path: NodePath }
  | TransformEdit
  /** Raw XML, for what the model cannot say. */
  | { readonly kind: 'replace-text'; readonly span: Span; readonly text: string };

export type EditOf<Kind extends Edit['kind']> = Extract<Edit, { kind: Kind }>;
