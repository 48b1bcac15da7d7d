import type { Span } from '../text/span';
import type { NodePath } from './path';

/** What every type of filter says. */
export interface SpecBase {
  readonly type: string;
  readonly inheritable: boolean;
  /** Empty for a filter that applies to every class. */
  readonly appliedClass: string;
}

/** A filter at its place in a config. */
export interface PlacedFilter<Spec extends SpecBase> {
  /** The filter's number within its integration, in document order, from 0. */
  readonly id: number;
  /** The path of the node that holds it. */
  readonly path: NodePath;
  readonly spec: Spec;
  readonly span: Span;
  /** The text of each XML comment inside the filter. Absent where there is none. */
  readonly comments?: readonly string[];
  /**
   * Where the spec's fields stand: a start and an end for each of a field's texts. They are bare numbers, since
   * thousands of objects would take long to send to the worker. Read them with `placeOf`.
   */
  readonly places: Readonly<Partial<Record<string, Int32Array>>>;
}

export function packSpans(items: readonly { readonly span: Span }[]): Int32Array {
  const offsets = new Int32Array(2 * items.length);
  items.forEach(({ span }, index) => {
    offsets[2 * index] = span.start;
    offsets[2 * index + 1] = span.end;
  });
  return offsets;
}

/** The place of a field or of one of its items, if the XML has it. */
export function placeOf({ places }: PlacedFilter<SpecBase>, field: string, index = 0): Span | undefined {
  const offsets = places[field];
  return offsets && index >= 0 && 2 * index < offsets.length
    ? { start: offsets[2 * index], end: offsets[2 * index + 1] }
    : undefined;
}

/** As `placeOf`, or else the place of the whole filter. */
export function spanOf(filter: PlacedFilter<SpecBase>, field: string, index = 0): Span {
  return placeOf(filter, field, index) ?? filter.span;
}
