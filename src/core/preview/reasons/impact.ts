import { Bitset } from '../../directory/bitset';
import { partnerOf } from '../../filters/date-pair';
import type { ListName } from '../../filters/merge';
import type { Change } from '../changes/difference';
import type { Preview } from '../preview';
import { WhatIf } from '../walk/what-if';

/** A filter, or one value of an attribute filter. */
export interface FilterOrValue {
  readonly filterId: number;
  readonly value?: { readonly list: ListName; readonly index: number };
}

/** The entries that would be gained and lost without this part of the config, with all that is in their branches. */
export function impactOf(preview: Preview, { filterId, value }: FilterOrValue): Change {
  const filter = preview.integration.filters[filterId];
  const { spec } = filter;
  const rest =
    value && spec.type === 'attribute'
      ? [{ ...spec, [value.list]: spec[value.list].toSpliced(value.index, 1) }]
      : [];
  const replacements = new Map([[filter, rest]]);
  const partner = partnerOf(filter, preview.integration.filters);
  if (partner) replacements.set(partner, []);
  return WhatIf.replacing(preview, replacements).change.entries;
}

/**
 * The entries that the filters keep and a transform then removes, or that it moves and are synced. Both include the
 * contents of a container that the transform names, as the Changes tab does.
 */
export function entriesTransformed(
  { reshaping, integration, walk, synced, directory }: Preview,
  id: number,
): Bitset {
  const transform = integration.transforms.at(id);
  if (!reshaping || !transform) return new Bitset(directory.size);
  return transform.type === 'delete'
    ? walk.passed.and(reshaping.removedBy(id))
    : synced.and(reshaping.withContents(reshaping.targetsOf(id)));
}
