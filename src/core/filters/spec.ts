import { type Field, textsIn } from './field';
import type { SpecFault } from './filter-type';
import type { SpecBase } from './placed-filter';
import type { RuleContext } from './rule';
import { type FilterSpec, typeOf } from './table';

/** The specs that are trimmed already, so that a keystroke need not trim their lists again. */
const NORMAL = new WeakSet<FilterSpec>();

/** A spec from the texts of its fields, as a reader takes them: trimmed, and without empty values. */
export function specFrom(
  base: Pick<FilterSpec, keyof SpecBase>,
  textsOf: (field: Field) => readonly string[],
): FilterSpec {
  const own = typeOf(base).fields.map((field) => {
    const texts = textsOf(field);
    return [field.name, field.place === 'list' ? trimmedList(texts) : (texts.at(0) ?? '').trim()];
  });
  const { type, inheritable, appliedClass } = base;
  const spec = {
    type,
    inheritable,
    appliedClass: appliedClass.trim(),
    ...Object.fromEntries(own),
  } as FilterSpec;
  NORMAL.add(spec);
  return spec;
}

function trimmedList(texts: readonly string[]): string[] {
  const list: string[] = [];
  for (const text of texts) {
    const trimmed = text.trim();
    if (trimmed !== '') list.push(trimmed);
  }
  return list;
}

/** The spec as it will be read back. */
export function normalized(spec: FilterSpec): FilterSpec {
  return NORMAL.has(spec) ? spec : specFrom(spec, (field) => textsIn(spec, field));
}

export function sameSpec(one: FilterSpec, other: FilterSpec): boolean {
  if (one.type !== other.type || one.inheritable !== other.inheritable) return false;
  const [first, second] = [normalized(one), normalized(other)];
  const isSame = (field: Field): boolean => {
    const [texts, others] = [textsIn(first, field), textsIn(second, field)];
    return texts.length === others.length && texts.every((text, index) => text === others[index]);
  };
  return first.appliedClass === second.appliedClass && typeOf(one).fields.every(isSame);
}

/** Why the filter cannot be previewed. */
export function specErrors(spec: FilterSpec): SpecFault<FilterSpec>[] {
  return typeOf(spec)
    .faults(spec)
    .filter(({ code }) => code !== 'spelling');
}

export function describeSpec(spec: FilterSpec, context: RuleContext): string {
  return typeOf(spec).describe(spec, context);
}
