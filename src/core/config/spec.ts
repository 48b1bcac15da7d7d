import type { FilterSpec } from './model';

export function blankSpec(type: FilterSpec['type']): FilterSpec {
  const base = { inheritable: true, appliedClass: '' };
  if (type === 'attribute') return { type, ...base, target: '', include: [], exclude: [] };
  if (type === 'ldap') return { type, ...base, appliedClass: 'user', text: '' };
  return { type, ...base, target: 'whenChanged', classes: ['user'], from: '', to: '', within: '' };
}

/** The spec as it will be read back: trimmed, and without empty values. */
export function normalized(spec: FilterSpec): FilterSpec {
  const list = (values: readonly string[]): string[] =>
    values.map((value) => value.trim()).filter((value) => value !== '');
  const base = { inheritable: spec.inheritable, appliedClass: spec.appliedClass.trim() };
  if (spec.type === 'ldap') return { type: 'ldap', ...base, text: spec.text.trim() };
  const target = spec.target.trim();
  if (spec.type === 'attribute')
    return { type: 'attribute', ...base, target, include: list(spec.include), exclude: list(spec.exclude) };
  return {
    type: 'date',
    ...base,
    target,
    classes: list(spec.classes),
    from: spec.from.trim(),
    to: spec.to.trim(),
    within: spec.within.trim(),
  };
}

export function sameSpec(one: FilterSpec, other: FilterSpec): boolean {
  return JSON.stringify(normalized(one)) === JSON.stringify(normalized(other));
}
