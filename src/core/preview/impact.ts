import { Bitset } from '../directory/bitset';
import type { ListName } from '../filters/merge';
import type { Change } from './difference';
import type { Preview } from './preview';
import { WhatIf } from './what-if';

/** A filter, or one value of an attribute filter. */
export interface FilterOrValue {
  readonly filterId: number;
  readonly value?: { readonly list: ListName; readonly index: number };
}

/** The entries that would be gained and lost without this part of the config, cut-off ones included. */
export function impactOf(preview: Preview, { filterId, value }: FilterOrValue): Change {
  const filter = preview.integration.filters[filterId];
  const { spec } = filter;
  const rest =
    value && spec.type === 'attribute'
      ? [{ ...spec, [value.list]: spec[value.list].toSpliced(value.index, 1) }]
      : [];
  return WhatIf.replacing(preview, new Map([[filter, rest]])).change.entries;
}

/** Those that the filters keep, and that a transform then moves or removes. Implied ones are among them. */
export function entriesTransformed({ reshaping, integration, walk, directory }: Preview, id: number): Bitset {
  const transform = integration.transforms.at(id);
  if (!reshaping || !transform) return new Bitset(directory.size);
  return walk.passed.and(transform.type === 'delete' ? reshaping.removedBy(id) : reshaping.targetsOf(id));
}
