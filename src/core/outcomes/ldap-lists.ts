import { type LdapSpec, treeOf } from '../filters/ldap-filter';
import { type Filter, isJunction, type Junction, operandsOf } from '../ldap/syntax/filter';
import { printFilter, printForServer } from '../ldap/syntax/print';
import { spliceAll } from '../text/span';

/** The parts of which any one lets an entry pass. */
export function alternativesIn(filter: Filter): readonly Filter[] {
  return filter.type === 'or' ? filter.filters : [filter];
}

/** The parts of which any one keeps an entry out. */
export function exclusionsIn(filter: Filter): readonly Filter[] {
  if (filter.type === 'and') return filter.filters.flatMap(exclusionsIn);
  return filter.type === 'not' ? alternativesIn(filter.filter) : [];
}

/** The operands of each OR that stands under no NOT. Exceptions stand among these. */
export function alternativeGroupsIn(filter: Filter): (readonly Filter[])[] {
  if (!isJunction(filter)) return [];
  return [...(filter.type === 'or' ? [filter.filters] : []), ...filter.filters.flatMap(alternativeGroupsIn)];
}

/** An AND or an OR as it was typed, with these texts in place of its operands. */
export function withOperands(spec: LdapSpec, junction: Junction, texts: readonly string[]): string {
  const start = junction.span?.start ?? 0;
  const splices = junction.filters.flatMap(({ span }, index) =>
    span ? [{ span: { start: span.start - start, end: span.end - start }, text: texts[index] }] : [],
  );
  return spliceAll(typed(spec, junction), splices);
}

/** The part as it was typed, if it stands in parentheses of its own. */
export function typed({ text }: LdapSpec, part: Filter): string {
  const source = part.span && text.slice(part.span.start, part.span.end);
  return source?.startsWith('(') ? source : printFilter(part);
}

function widened(spec: LdapSpec, part: Filter, clauses: readonly Filter[]): string {
  const added = [...new Set(clauses.map(printForServer))].join('');
  const last = part.type === 'or' ? part.filters.at(-1)?.span : undefined;
  const text = typed(spec, part);
  if (!last || !part.span) return `(|${text}${added})`;
  const end = last.end - part.span.start;
  return text.slice(0, end) + added + text.slice(end);
}

/** The filter, which is one NOT, now keeping these out too. */
export function withExclusions(spec: LdapSpec, clauses: readonly Filter[]): LdapSpec {
  return { ...spec, text: `(!${widened(spec, operandsOf(treeOf(spec))[0], clauses)})` };
}

/** The filter without some parts, and without the brackets that they needed. It is gone if nothing is left. */
export function withoutParts(spec: LdapSpec, gone: ReadonlySet<Filter>): LdapSpec | undefined {
  const isTouched = (part: Filter): boolean => gone.has(part) || operandsOf(part).some(isTouched);
  const textOf = (part: Filter): string => {
    if (gone.has(part)) return '';
    if (!isTouched(part)) return typed(spec, part);
    const operands = operandsOf(part);
    const texts = operands.map(textOf);
    const kept = texts.filter(Boolean);
    if (kept.length === 0) return '';
    if (!isJunction(part)) return `(!${kept[0]})`;
    return kept.length === 1 ? kept[0] : withOperands(spec, part, texts);
  };
  if (gone.size === 0) return spec;
  const text = textOf(treeOf(spec));
  return text ? { ...spec, text } : undefined;
}
