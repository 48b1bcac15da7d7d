import type { NodePath } from '../../filters/path';
import type { FilterSpec } from '../../filters/table';
import type { Span } from '../../text/span';
import type { TransformSpec } from '../transform';

/** Transforms are numbered separately from filters. A new one is added last at its node. */
export type TransformEdit =
  | { readonly kind: 'add-transform'; readonly path: NodePath; readonly spec: TransformSpec }
  | { readonly kind: 'update-transform'; readonly id: number; readonly spec: TransformSpec }
  | { readonly kind: 'swap-transforms'; readonly id: number; readonly other: number }
  | { readonly kind: 'remove-transform'; readonly id: number };

/**
 * A change to one integration, as plain data. Filters are identified by `id`. A path covers all
 * sibling nodes with that name, and missing nodes are created.
 */
export type Edit =
  /** Adds a filter last at the node, or right after the filter with the id `after`. */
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
      /**
       * If a comment stands right above the filter, adds to it that the filter is gone. It would
       * seem to describe the next filter otherwise.
       */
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
  /** Removes the node's `<filters>` if it is empty, and then each empty node on the path. */
  | { readonly kind: 'prune-node'; readonly path: NodePath }
  | TransformEdit
  /** Replaces raw XML, for changes that the other kinds cannot express. */
  | { readonly kind: 'replace-text'; readonly span: Span; readonly text: string };

export type EditOf<Kind extends Edit['kind']> = Extract<Edit, { kind: Kind }>;
