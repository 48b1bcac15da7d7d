import { type AttributeSpec, mergeKey } from '../filters/attribute-filter';
import { ldapLike, treeOf } from '../filters/ldap-filter';
import { formatPath, samePath } from '../filters/path';
import { sameSpec } from '../filters/spec';
import { type ConfigFilter, type FilterSpec, isOfType } from '../filters/table';
import { isAttributeName, sameAttribute } from '../ldap/syntax/attribute';
import { displayValue } from '../ldap/values/display';
import { isEvaluable } from '../ldap/schema/evaluable';
import { allOf, anyOf, clausesOf, equals, type Filter, not, present } from '../ldap/syntax/filter';
import { usualSpelling } from '../ldap/schema/schema';
import { sameText } from '../ldap/values/text';
import { DEFAULT_CLASS_ROWS } from '../preview/kinds';
import type { Preview } from '../preview/preview';
import { joinWords } from '../text/words';
import { setOf, subtreesOf } from './entry-sets';
import { flawIn } from './exact';
import type { Purpose } from './filter-notes';
import { alternativesIn, withExclusions } from './ldap-lists';
import { isListable, withValues } from './naming';
import { proposalOf } from './proposal';
import { Trial } from './trial';
import type { Offer, ValueRequest } from './request';

const MAX_SPOKEN_VALUES = 3;

/** A request about values, with what it asks of a user as LDAP. */
interface TestedRequest extends Required<ValueRequest> {
  readonly test: Filter;
}

/** Writes the request for one class. */
type Way = (trial: Trial, request: TestedRequest, appliedClass: string) => void;

/** An include list is never used: what it does to those who lack the attribute depends on an assumption. */
export function offerForValues(before: Preview, asked: ValueRequest): Offer {
  const { directory } = before;
  const attribute = usualSpelling(asked.attribute);
  const clauses = asked.values.map((value) => equals(attribute, value));
  if (
    !isAttributeName(attribute) ||
    ![present(attribute), ...clauses].every((one) => isEvaluable(one, directory.syntaxOf))
  )
    return { refusal: `A filter cannot test ${attribute} for these values.`, broader: [] };
  const [listed, lacks] = [anyOf(clauses), not(present(attribute))];
  const tests = {
    'keep-values': { keep: anyOf([listed, lacks]), drop: listed },
    'drop-values': { keep: not(listed), drop: allOf([not(lacks), not(listed)]) },
  };
  const request = {
    ...asked,
    attribute,
    path: asked.path ?? [],
    test: tests[asked.kind][asked.lacking],
  };

  const classes = classesOfUsers(before);
  const places = branchesAt(before, request);
  const mustLose = directory
    .select(allOf([anyOf(classes.map((name) => equals('objectClass', name))), not(request.test)]))
    .matching.and(subtreesOf(before, places).without(setOf(before, places)));
  let refusal: string | undefined;
  for (const way of [inFiltersThatAreThere, inNewFilter]) {
    const trial = new Trial(before);
    for (const appliedClass of classes) way(trial, request, appliedClass);
    refusal = flawIn(trial, { mustLose });
    if (!refusal)
      return {
        exact: proposalOf(trial, labelOf(before, request), [], newcomersOf(request), mustLose),
        broader: [],
      };
  }
  return { refusal, broader: [] };
}

function branchesAt({ directory: { tree }, root }: Preview, { path }: TestedRequest): number[] {
  return path.reduce(
    (parents, name) => [
      ...tree.parents.filter(
        (entry) => parents.includes(tree.parent(entry)) && sameText(tree.name(entry), name),
      ),
    ],
    [root],
  );
}

/**
 * The classes that the export's users have. That is `user` in Active Directory, but other
 * directories differ.
 */
export function classesOfUsers({ directory, integration, kinds, inScope }: Preview): string[] {
  let left = kinds.entries.user.and(inScope);
  const classes = (integration.classRows ?? DEFAULT_CLASS_ROWS)
    .filter(({ type }) => type === 'USER')
    .map(({ objectClass }) => objectClass)
    .filter((name) => {
      const count = left.count();
      left = left.without(directory.select(equals('objectClass', name)).matching);
      return left.count() < count;
    });
  return classes.length > 0 ? classes : ['user'];
}

const purposeOf = ({ kind }: TestedRequest): Purpose | undefined =>
  kind === 'keep-values' ? 'only' : undefined;

const inNewFilter: Way = (trial, request, appliedClass) =>
  trial.add(request.path, ldapLike({ inheritable: true, appliedClass }, request.test), {
    purpose: purposeOf(request),
  });

const inFiltersThatAreThere: Way = (trial, request, appliedClass) => {
  const { attribute, values, path } = request;
  const reach = { inheritable: true, appliedClass };
  const { filters } = trial.before.integration;
  const here = filters.filter(
    (filter) =>
      samePath(filter.path, path) &&
      filter.spec.inheritable &&
      sameText(filter.spec.appliedClass, appliedClass),
  );
  const onAttribute = here
    .filter((filter) => isOfType(filter, 'ldap'))
    .filter(({ spec }) =>
      clausesOf(treeOf(spec)).every((clause) => sameAttribute(clause.attribute, attribute)),
    );
  const addOnce = (spec: FilterSpec): void => {
    if (!here.some((filter) => sameSpec(filter.spec, spec)))
      trial.add(path, spec, { purpose: purposeOf(request) });
  };

  if (request.kind === 'keep-values') {
    const earlier = onAttribute.find(({ spec }) =>
      alternativesIn(treeOf(spec)).some(({ type }) => type === '='),
    );
    if (earlier) trial.replace({ ...earlier, purpose: 'only' }, ldapLike(reach, request.test));
    else addOnce(ldapLike(reach, request.test));
    return;
  }
  if (request.lacking === 'drop') addOnce(ldapLike(reach, present(attribute)));
  if (values.length === 0) return;
  const blank: AttributeSpec = { type: 'attribute', ...reach, target: attribute, include: [], exclude: [] };
  const merges = (filter: ConfigFilter): filter is ConfigFilter<AttributeSpec> =>
    isOfType(filter, 'attribute') && mergeKey(filter.spec) === mergeKey(blank);
  const included = filters.filter(merges).flatMap(({ spec }) => spec.include);
  if (values.every((value) => isListable(value) && !included.some((other) => sameText(other, value)))) {
    const list = here.find(merges);
    if (list) trial.replace(list, { ...list.spec, exclude: withValues(list.spec.exclude, values) });
    else trial.add(path, { ...blank, exclude: withValues([], values) });
    return;
  }
  const clauses = values.map((value) => equals(attribute, value));
  const earlier = onAttribute.find(({ spec }) => treeOf(spec).type === 'not');
  if (earlier) trial.replace(earlier, withExclusions(earlier.spec, clauses));
  else trial.add(path, ldapLike(reach, not(anyOf(clauses))));
};

function labelOf(
  { directory, settings }: Preview,
  { kind, attribute, values, lacking, path }: TestedRequest,
): string {
  const words = values.map((value) =>
    displayValue(attribute, directory.syntaxOf(attribute), value, settings.timeZone),
  );
  const lackingToo = (kind === 'keep-values') === (lacking === 'keep');
  const chosen = joinWords([...words, ...(lackingToo ? ['not set'] : [])], 'or', MAX_SPOKEN_VALUES + 1);
  const place = path.length > 0 ? ` in ${formatPath(path)}` : '';
  return `${kind === 'keep-values' ? 'Keep only' : 'Leave out'} users${place} whose ${attribute} is ${chosen}`;
}

function newcomersOf({ kind, attribute, lacking }: TestedRequest): string {
  const fate = (comes: boolean): string => (comes ? 'comes in' : 'stays out');
  return `A new user with another ${attribute} ${fate(kind === 'drop-values')}, and one without any ${fate(lacking === 'keep')}.`;
}
