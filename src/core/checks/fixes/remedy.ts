import type { Edit } from '../../config/edit/edit';
import type { Effect } from '../../config/problem';
import { commonAncestor, type NodePath } from '../../filters/path';
import type { ConfigFilter, FilterSpec } from '../../filters/table';
import type { Replacements } from '../../preview/walk/plan';
import type { Preview } from '../../preview/preview';
import { WhatIf } from '../../preview/walk/what-if';

/** A fix that can be previewed as well as applied. */
export interface Remedy {
  readonly label: string;
  readonly edits: readonly Edit[];
  /** The node whose branch it changes. */
  readonly path: NodePath;
  readonly effectIn: (preview: Preview) => Effect;
}

/** A remedy that puts other filters in the place of some. */
export interface FilterRemedy extends Remedy {
  readonly changes: Replacements;
}

export function replacing(label: string, changes: Replacements): FilterRemedy {
  // From the last filter to the first, so that no edit moves an id that a later edit uses.
  const edits = [...changes]
    .sort(([one], [other]) => other.id - one.id)
    .flatMap(([{ id, path }, [first, ...added]]): Edit[] => [
      ...added.toReversed().map((spec): Edit => ({ kind: 'add-filter', path, spec, after: id })),
      first ? { kind: 'update-filter', id, spec: first } : { kind: 'remove-filter', id },
    ]);
  return {
    label,
    edits,
    changes,
    path: commonAncestor(Array.from(changes.keys(), ({ path }) => path)),
    effectIn: (preview) => WhatIf.replacing(preview, changes).effect,
  };
}

/** Replaces a filter with these specs. An attribute filter that has no values left is removed. */
export function remedy(label: string, filter: ConfigFilter, ...specs: FilterSpec[]): FilterRemedy {
  const isEmpty = (spec: FilterSpec): boolean =>
    spec.type === 'attribute' && spec.include.length + spec.exclude.length === 0;
  return replacing(label, new Map([[filter, specs.filter((spec) => !isEmpty(spec))]]));
}
