import { isAnr } from '../../ldap/schema/anr';
import { attributeKey } from '../../ldap/syntax/attribute';
import { nameInDn } from '../../ldap/dn';
import { type Clause, type Filter, isJunction, type Junction } from '../../ldap/syntax/filter';
import { isSingleValued, knownSyntax } from '../../ldap/schema/schema';
import { categoryNamed, equalityKey } from '../../ldap/values/value';

/**
 * The values that an attribute may have if it is set. Each value's key maps to the clause that
 * names it.
 */
type Choices = ReadonlyMap<string, Clause>;
/** The values that a filter requires, for each single-valued attribute that it restricts. */
export type Demands = ReadonlyMap<string, Choices>;

/** Two tests that no entry can pass together. */
export type Clash = readonly [Clause, Clause];

const NONE: Demands = new Map();

function demandsOfClause(clause: Clause, outcome: boolean): Demands {
  const { attribute } = clause;
  if (!isSingleValued(attribute) || isAnr(attribute)) return NONE;
  if (clause.type === 'present' && !outcome) return new Map([[attributeKey(attribute), new Map()]]);
  if (clause.type !== '=' || !outcome) return NONE;
  const key =
    categoryNamed(attribute, clause.value.includes('=') ? nameInDn(clause.value) : clause.value) ??
    equalityKey(attribute, knownSyntax(attribute) ?? 'text', clause.value);
  return key === undefined ? NONE : new Map([[attributeKey(attribute), new Map([[key, clause]])]]);
}

/** What is required if any one of several alternatives is enough. */
function ofAny(ways: readonly Demands[]): Demands {
  const shared = [...(ways.at(0)?.keys() ?? [])].filter((key) => ways.every((way) => way.has(key)));
  return new Map(shared.map((key) => [key, new Map(ways.flatMap((way) => [...(way.get(key) ?? [])]))]));
}

/**
 * Adds the requirements of one more test to `all`. If they contradict the earlier ones, it returns
 * the two clauses that clash.
 */
export function demandToo(all: Map<string, Choices>, more: Demands): Clash | undefined {
  let clash: Clash | undefined;
  for (const [attribute, choices] of more) {
    const earlier = all.get(attribute);
    const [fewer, others] = earlier && earlier.size < choices.size ? [earlier, choices] : [choices, earlier];
    const left = others ? new Map([...fewer].filter(([key]) => others.has(key))) : choices;
    const [[one], [other]] = [earlier?.values() ?? [], choices.values()];
    if (left.size === 0 && one && other) clash ??= [one, other];
    else all.set(attribute, left);
  }
  return clash;
}

/**
 * What a filter requires in order to be true, and in order to be false. `onClash` is called for
 * each AND that is never true and each OR that is never false.
 */
export function demandsOf(
  filter: Filter,
  onClash?: (junction: Junction, clash: Clash) => void,
): { readonly ifTrue: Demands; readonly ifFalse: Demands } {
  if (filter.type === 'not') {
    const { ifTrue, ifFalse } = demandsOf(filter.filter, onClash);
    return { ifTrue: ifFalse, ifFalse: ifTrue };
  }
  if (!isJunction(filter))
    return { ifTrue: demandsOfClause(filter, true), ifFalse: demandsOfClause(filter, false) };
  const operands = filter.filters.map((operand) => demandsOf(operand, onClash));
  const [needsAll, needsOne] =
    filter.type === 'and' ? (['ifTrue', 'ifFalse'] as const) : (['ifFalse', 'ifTrue'] as const);
  const all = new Map<string, Choices>();
  const clash = operands.map((operand) => demandToo(all, operand[needsAll])).find(Boolean);
  if (clash) onClash?.(filter, clash);
  const any = ofAny(operands.map((operand) => operand[needsOne]));
  return filter.type === 'and' ? { ifTrue: all, ifFalse: any } : { ifTrue: any, ifFalse: all };
}
