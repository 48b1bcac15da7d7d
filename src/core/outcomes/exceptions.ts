import { type AttributeSpec, hasValue, mergeKey } from '../filters/attribute-filter';
import { ldapLike, treeOf } from '../filters/ldap-filter';
import { STAR } from '../filters/merge';
import { isWithin } from '../filters/path';
import { type ConfigFilter, type FilterSpec, isOfType, type Rule, typeOf } from '../filters/table';
import { anyOf, type Filter, not } from '../ldap/syntax/filter';
import { isSingleValued, usualSpelling } from '../ldap/schema/schema';
import { Plan } from '../preview/walk/plan';
import type { Preview } from '../preview/preview';
import { addToAllowLists, clauseMaker } from './allow-lists';
import { byFilter, childrenOf, type Failure, failuresOf, reachOf, setOf, spokenNames } from './entry-sets';
import { withExceptions } from './ldap-exceptions';
import { exclusionsIn, withoutParts } from './ldap-lists';
import {
  changesWithName,
  isCommonName,
  isListable,
  isNaming,
  isNamingClause,
  EntryNamer,
  namingOnly,
  uniqueValues,
  valuesNamingOnly,
  withValues,
} from './naming';
import type { Trial } from './trial';

type List = ConfigFilter<AttributeSpec>;

/**
 * Makes each of the entries pass every filter that applies to it, and nobody else. A list gains or loses a name
 * where that is enough. Only LDAP can say "or this entry", so any other filter in the way is first turned into LDAP.
 */
export function makeExceptions(trial: Trial, entries: readonly number[]): void {
  const failures = (): Failure[] => failuresOf(trial.preview, entries);
  takeOffExcludeLists(trial, failures());
  addToAllowLists(trial, failures());
  addToIncludeLists(trial, failures());
  turnIntoLdap(trial, failures());
  turnIntoLdap(trial, firstDoubts(trial, entries));
  widenMergedLists(trial, failures());
  exceptInLdap(trial, failures());
}

/**
 * An inherited exclusion of a name, such as `Leavers`, is meant for every entry that will ever have that name. So it
 * stays even if only one entry has the name today.
 */
function isStandingRule({ inheritable }: FilterSpec, attribute: string): boolean {
  return inheritable && isCommonName(attribute);
}

/** Records who was excluded by the clauses that are being removed, so that excluding them later restores that. */
function rememberExclusions(
  { before, facts }: Trial,
  clauses: readonly Filter[],
  entries: readonly number[],
): void {
  if (clauses.length === 0) return;
  const { matching } = before.directory.select(anyOf(clauses));
  for (const entry of entries) if (matching.has(entry)) facts.wasExcluded.add(entry);
}

export const listsOf = (rule: Rule): readonly List[] => (rule.type === 'attribute' ? rule.sources : []);

/** The deepest list of a rule that includes values. */
export const includerOf = (rule: Rule): List[] =>
  listsOf(rule)
    .filter(({ spec }) => spec.include.some((value) => value !== STAR))
    .slice(-1);

function valueTest({ settings }: Preview, target: string, value: string): Filter {
  return hasValue(usualSpelling(target), {
    value,
    isPattern: settings.readings.wildcard === 'pattern' && value.includes(STAR),
  });
}

/** The list's excluded values that some of the entries hold. */
export function excludedValues(preview: Preview, { spec }: List, entries: readonly number[]): Set<string> {
  const { directory } = preview;
  const set = setOf(preview, entries);
  const held = directory.holdsEach(set, spec.target, spec.exclude);
  return new Set(
    spec.exclude.filter((value, index) => {
      if (!value.includes(STAR)) return held[index];
      return (
        value !== STAR &&
        !directory
          .select(valueTest(preview, spec.target, value))
          .matching.and(set)
          .isEmpty()
      );
    }),
  );
}

/** A value that others have or may get stays excluded, in an LDAP filter that can take an exception. */
function takeOffExcludeLists(trial: Trial, failures: readonly Failure[]): void {
  const { preview } = trial;
  for (const [list, entries] of byFilter(failures, listsOf)) {
    const { spec } = list;
    const held = excludedValues(preview, list, entries);
    if (held.size === 0) continue;
    const own = isStandingRule(spec, spec.target)
      ? new Set<string>()
      : valuesNamingOnly(preview, list, spec.target, [...held], setOf(preview, entries));
    const testOf = (value: string): Filter => valueTest(preview, spec.target, value);
    const shared = [...held].filter((value) => !own.has(value)).map(testOf);
    rememberExclusions(trial, Array.from(own, testOf), entries);
    const rest = { ...spec, exclude: spec.exclude.filter((value) => !held.has(value)) };
    trial.replace(list, rest, ...(shared.length > 0 ? [ldapLike(spec, not(anyOf(shared)))] : []));
  }
}

/** Adds entries to lists of accounts, addresses or names. Nobody who has an account goes on a list of names. */
function addToIncludeLists(trial: Trial, failures: readonly Failure[]): void {
  if (trial.facts.rule) return;
  const { preview } = trial;
  for (const [list, failing] of byFilter(failures, includerOf)) {
    const { spec } = list;
    if (!isNaming(spec.target)) continue;
    const names = new EntryNamer(preview, failing);
    const entries = failing.filter((entry) => !changesWithName(spec.target) || !names.account(entry));
    const values = [...uniqueValues(preview, entries, spec.target, reachOf(preview, list)).values()].filter(
      isListable,
    );
    if (values.length > 0) trial.replace(list, { ...spec, include: withValues(spec.include, values) });
  }
}

/**
 * The filters that an entry passes only because it lacks their attribute, if no result depended on
 * that assumption before.
 */
function firstDoubts({ before, preview }: Trial, entries: readonly number[]): Failure[] {
  const { settings, integration, plan } = preview;
  if (settings.readings.missing === 'drop' || !before.uncertainBy('missing').isEmpty()) return [];
  const readings = { ...settings.readings, missing: 'drop' } as const;
  const strict = new Plan(integration, { ...plan.ruleContext, settings: { ...settings, readings } });
  return failuresOf(preview, entries, strict);
}

/** Whether the list's included values merge with another's anywhere. */
function mergesWithAnother({ integration }: Preview, list: List): boolean {
  const reaches = (upper: List, lower: List): boolean =>
    (upper.spec.inheritable || upper.path.length === lower.path.length) && isWithin(lower.path, upper.path);
  const hasStar = list.spec.include.includes(STAR);
  return integration.filters
    .filter((filter) => isOfType(filter, 'attribute'))
    .filter(
      ({ id, spec }) =>
        id !== list.id && (spec.include.length > 0 || (hasStar && spec.exclude.includes(STAR))),
    )
    .some(
      (other) =>
        mergeKey(other.spec) === mergeKey(list.spec) && (reaches(other, list) || reaches(list, other)),
    );
}

/** Turns date filters, and include lists that merge with no other, into LDAP that keeps the same entries. */
function turnIntoLdap(trial: Trial, failures: readonly Failure[]): void {
  if (failures.length === 0) return;
  const { preview } = trial;
  const restricting = (rule: Rule): readonly ConfigFilter[] =>
    rule.type === 'attribute' ? rule.sources.filter(({ spec }) => spec.include.length > 0) : rule.sources;
  for (const [filter] of byFilter(failures, restricting)) {
    if (isOfType(filter, 'attribute') && mergesWithAnother(preview, filter)) continue;
    const [said, ...rest] = withoutExcludes(filter.spec);
    const type = typeOf(said);
    const { test, target } = type.lower([{ ...filter, spec: said }], preview.plan.ruleContext);
    const inLdap = type.inLdap(said, test);
    if (!inLdap) continue;
    trial.replace(filter, ldapLike({ ...said, appliedClass: inLdap.appliedClass }, inLdap.test), ...rest);
    const fate = preview.settings.readings.missing === 'pass' ? 'keeps' : 'leaves out';
    if (target !== '' && !/^(?:name|objectClass)$/.test(target))
      trial.remarks.add(
        `The filter on ${target} becomes an LDAP filter. It ${fate} those who have no ${target}, as the preview assumed.`,
      );
  }
}

/** A list's excluded values are split off, as they can stay a list. */
function withoutExcludes(spec: FilterSpec): FilterSpec[] {
  if (spec.type !== 'attribute') return [spec];
  return [
    { ...spec, exclude: spec.exclude.filter((value) => value === STAR) },
    { ...spec, include: [], exclude: spec.exclude.filter((value) => value !== STAR) },
  ];
}

/** Merged include lists are widened at the entries' own node, where LDAP then keeps out the others with those values. */
function widenMergedLists(trial: Trial, failures: readonly Failure[]): void {
  const { preview } = trial;
  const { directory } = preview;
  for (const { rule, path, scope, entries } of failures) {
    if (rule.type !== 'attribute' || rule.admits !== 'listed') continue;
    const { target, appliedClass } = rule;
    const values = withValues(
      [],
      entries.flatMap((entry) => directory.read(entry, target).values.filter(isListable).slice(0, 1)),
    );
    if (values.length === 0) continue;
    const here = { inheritable: false, appliedClass };
    const own = rule.sources.find(({ spec }) => !spec.inheritable);
    if (own) trial.replace(own, { ...own.spec, include: withValues(own.spec.include, values) });
    else
      trial.add(
        path,
        { type: 'attribute', ...here, target, include: values, exclude: [] },
        { purpose: 'exception' },
      );
    const people = entries.filter((entry) => preview.kinds.entries.user.has(entry));
    if (people.length > 0)
      trial.cautions.add(
        `The lists of ${target} are merged from several nodes, so the exception for ${spokenNames(preview, people)} ends when their ${target} changes.`,
      );

    const added = anyOf(values.map((value) => valueTest(preview, target, value)));
    const parents =
      scope.nodes.length > 0
        ? preview.places.entriesOf(scope)
        : entries.map((entry) => directory.tree.parent(entry));
    const others = directory
      .select(added)
      .matching.and(childrenOf(preview, parents))
      .without(setOf(preview, entries));
    if (isNaming(target) && !isCommonName(target) && others.isEmpty()) continue;
    const listed = rule.include
      .filter(({ status }) => status === 'active')
      .map((value) => hasValue(target, value));
    trial.add(path, ldapLike(here, anyOf([not(added), ...(isSingleValued(target) ? [] : listed)])));
  }
}

function exceptInLdap(trial: Trial, failures: readonly Failure[]): void {
  const { preview } = trial;
  const clauseOf = clauseMaker(trial, [...new Set(failures.flatMap(({ entries }) => entries))]);
  for (const [filter, entries] of byFilter(failures, (rule) => (rule.type === 'ldap' ? rule.sources : []))) {
    const removable = exclusionsIn(treeOf(filter.spec))
      .filter(isNamingClause)
      .filter(({ attribute }) => !isStandingRule(filter.spec, attribute));
    const own = namingOnly(preview, filter, removable, setOf(preview, entries));
    rememberExclusions(trial, [...own], entries);
    const spec = withoutParts(filter.spec, own);
    if (!spec) trial.replace(filter);
    else
      trial.replace(
        filter,
        withExceptions(spec, preview.directory, entries, (entry) => clauseOf(entry, !spec.inheritable)),
      );
  }
}
