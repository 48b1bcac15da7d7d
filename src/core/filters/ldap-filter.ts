import { InputError, LimitError } from '../common/errors';
import { groupBy } from '../common/group-by';
import { attributeKey, sameAttribute } from '../ldap/syntax/attribute';
import {
  ALL_BITS,
  ANY_BIT,
  clausesOf,
  type Filter,
  isJunction,
  not,
  operandsOf,
  signedClausesOf,
} from '../ldap/syntax/filter';
import { IS_DISABLED } from '../ldap/schema/flags';
import { FilterSyntaxError, tryParseFilter } from '../ldap/syntax/parse';
import { printFilter, printForServer } from '../ldap/syntax/print';
import { isUnsearchable } from '../ldap/schema/schema';
import { oncePer } from '../common/cache';
import { type Span, type Splice, spliceAll } from '../text/span';
import { fieldsOf } from './field';
import type { AssertionBase, FilterType, SpecFault } from './filter-type';
import { describeConditions, describeFilter, describeMatching } from './phrases';
import { type PlacedFilter, spanOf, type SpecBase } from './placed-filter';
import { type EntryFacts, type RuleBase, type RuleContext, scoped } from './rule';
import { searchableForm, unsearchableMessage } from './unsearchable';

export interface LdapSpec extends SpecBase {
  readonly type: 'ldap';
  readonly text: string;
}

export interface LdapAssertion extends AssertionBase<LdapSpec> {
  readonly list?: undefined;
}

const MAX_SPOKEN_FAILURES = 3;

export const LDAP_FILTER: FilterType<LdapSpec, RuleBase<LdapSpec>, LdapAssertion> = {
  keyword: 'LDAP',
  title: 'LDAP',
  blank: { type: 'ldap', inheritable: true, appliedClass: 'user', text: '' },
  fields: fieldsOf<LdapSpec>({ text: { place: 'content' } }),
  faults: (spec) => [...syntaxFaults(spec), ...unsearchableFaults(spec)],
  clauses(spec) {
    const tree = parsed(spec);
    return tree instanceof InputError ? [] : clausesOf(tree);
  },
  assertions: (filter) =>
    signedClausesOf(treeOf(filter.spec)).map((signed) => ({
      ...signed,
      filter,
      span: spanOfPart(filter, signed.clause),
    })),
  withAttribute,
  mergeKey: () => undefined,
  lower: ([source]) => ({
    type: 'ldap',
    sources: [source],
    target: '',
    values: [],
    ...scopedTestOf(source.spec),
  }),
  inLdap: () => undefined,
  describe: describeLdap,
  blame: ({ sources }) => [{ filterId: sources[0].id }],
  describeRule: ({ test }, context) => describeFilter(test, context),
  objection: ({ test, sources }, entry) => ({ text: failure(test, entry, true), filterId: sources[0].id }),
};

const parsed = oncePer((spec: LdapSpec): Filter | InputError => tryParseFilter(spec.text));

/** For a filter without errors. The same spec gives the same objects, so its clauses can be told apart by identity. */
export function treeOf(spec: LdapSpec): Filter {
  const tree = parsed(spec);
  if (tree instanceof InputError) throw tree;
  return tree;
}

/** An LDAP filter depends on no assumption, so every assumption shares one test, which is evaluated only once. */
const scopedTestOf = oncePer((spec: LdapSpec) => scoped(treeOf(spec), spec.appliedClass));

function syntaxFaults(spec: LdapSpec): SpecFault<LdapSpec>[] {
  const error = parsed(spec);
  if (error instanceof LimitError)
    return [{ code: 'ldap-syntax', field: 'text', message: error.message, limit: error }];
  if (!(error instanceof FilterSyntaxError)) return [];
  return [{ code: 'ldap-syntax', field: 'text', message: error.message, offset: error.offset }];
}

/** One error for each attribute that Active Directory cannot search. */
function unsearchableFaults(spec: LdapSpec): SpecFault<LdapSpec>[] {
  const tree = parsed(spec);
  const tests =
    tree instanceof InputError ? [] : clausesOf(tree).filter(({ attribute }) => isUnsearchable(attribute));
  return Array.from(groupBy(tests, ({ attribute }) => attributeKey(attribute)).values(), (clauses) => {
    const [{ attribute, span }] = clauses;
    const forms = new Map(
      clauses.flatMap((clause) => searchableForm(clause).map((form) => [clause, form] as const)),
    );
    const instead = [...forms.values()].flatMap(clausesOf).at(0)?.attribute;
    return {
      code: 'unsearchable-attribute',
      field: 'text',
      message: unsearchableMessage(attribute),
      offset: spec.text.indexOf(attribute, span?.start),
      repair:
        forms.size === clauses.length
          ? { label: `Test ${instead}`, spec: withParts(spec, forms) }
          : undefined,
    };
  });
}

/** An LDAP filter for the same class and depth as another. */
export function ldapLike(
  { inheritable, appliedClass }: Pick<SpecBase, 'inheritable' | 'appliedClass'>,
  filter: Filter,
): LdapSpec {
  return { type: 'ldap', inheritable, appliedClass, text: printForServer(filter) };
}

/** The filter with some parts of its tree replaced, and the rest as it was typed. Two NOTs that meet cancel. */
export function withParts(spec: LdapSpec, replacements: ReadonlyMap<Filter, Filter>): LdapSpec {
  const splicesIn = (part: Filter): Splice[] => {
    const below = part.type === 'not' ? replacements.get(part.filter) : undefined;
    const replacement = replacements.get(part) ?? (below && not(below));
    if (!replacement) return operandsOf(part).flatMap(splicesIn);
    return [{ span: part.span ?? { start: 0, end: spec.text.length }, text: printFilter(replacement) }];
  };
  return { ...spec, text: spliceAll(spec.text, splicesIn(treeOf(spec))) };
}

/** Where a clause stands in the XML. If the XML escapes any of the filter's text, this is the whole text. */
function spanOfPart(filter: PlacedFilter<LdapSpec>, { span }: Filter): Span {
  const text = spanOf(filter, 'text');
  return span && text.end - text.start === filter.spec.text.length
    ? { start: text.start + span.start, end: text.start + span.end }
    : text;
}

function withAttribute(spec: LdapSpec, typed: string, meant: string): LdapSpec {
  const splices = clausesOf(treeOf(spec)).flatMap(({ attribute, span }) => {
    const start = spec.text.indexOf(attribute, span?.start);
    return sameAttribute(attribute, typed)
      ? { span: { start, end: start + attribute.length }, text: meant }
      : [];
  });
  return { ...spec, text: spliceAll(spec.text, splices) };
}

function describeLdap(spec: LdapSpec, context: RuleContext): string {
  const tree = parsed(spec);
  if (tree instanceof InputError) return 'This LDAP filter cannot be read yet';
  const { appliedClass } = spec;
  const leaveOut = (filter: Filter): string => {
    if (/^(?:user)?$/i.test(appliedClass) && isDisabledTest(filter)) return 'Leave out disabled accounts';
    const matching = describeMatching(appliedClass, filter, context);
    const isListOfNames = (filter.type === 'or' ? filter.filters : [filter]).every(
      (one) => one.type === '=' && sameAttribute(one.attribute, 'name'),
    );
    return `Leave out ${isListOfNames ? matching.replace(/^entries whose name is/, 'anything named') : matching}`;
  };
  if (tree.type === 'not') return leaveOut(tree.filter);
  // "Not A, or B" is how an exception is written: A is left out, except for B.
  const [first, ...others] = tree.type === 'or' ? tree.filters : [];
  return others.length > 0 && first.type === 'not' && others.every(({ type }) => type !== 'not')
    ? `${leaveOut(first.filter)}, except those ${describeConditions({ type: 'or', filters: others }, context)}`
    : `Only ${describeMatching(appliedClass, tree, context)}`;
}

export function isDisabledTest(filter: Filter): boolean {
  const isBitTest = filter.type === 'extensible' && [ALL_BITS, ANY_BIT].includes(filter.rule);
  return (
    isBitTest && sameAttribute(filter.attribute, IS_DISABLED.attribute) && filter.value === IS_DISABLED.value
  );
}

/** Says why the filter is not `wanted` for an entry, as a fact about the entry: `mail is not set`. */
function failure(filter: Filter, entry: EntryFacts, wanted: boolean): string {
  if (filter.type === 'not') return failure(filter.filter, entry, !wanted);
  if (!isJunction(filter)) {
    return entry.truth(filter) === 'undefined'
      ? `the test "${describeFilter(filter, entry.context)}" cannot be evaluated`
      : describeFilter(filter, entry.context, wanted);
  }
  const failing = filter.filters.filter((operand) => entry.truth(operand) !== String(wanted));
  if (failing.length === 0) return 'the filter matches nothing';
  const needsAll = (filter.type === 'and') === wanted;
  const reasons = failing
    .slice(0, needsAll ? 1 : MAX_SPOKEN_FAILURES)
    .map((operand) => failure(operand, entry, wanted));
  return reasons.join(' and ') + (!needsAll && failing.length > MAX_SPOKEN_FAILURES ? ', and so on' : '');
}
