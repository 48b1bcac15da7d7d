// Writes a rule as filters: ticks for branches, a list where no assumption changes its result, and else LDAP.
import type { AttributeSpec } from '../../filters/attribute-filter';
import { ldapLike } from '../../filters/ldap-filter';
import { sameAttribute } from '../../ldap/syntax/attribute';
import { anyOf, equals, present } from '../../ldap/syntax/filter';
import type { Preview } from '../../preview/preview';
import { DEFAULT_CLASS_ROWS } from '../../preview/kinds';
import { subtreesOf } from '../entry-sets';
import { exclude } from '../exclude';
import { keepOnly } from '../keep-only';
import { isListable } from '../naming';
import type { Trial } from '../trial';
import { classesOfUsers } from '../values';
import { branchesOf, type Condition, describeCondition, filterOf, type Rule } from './rule';

/** For each of the groups, the largest branch around it that has no users, or else the group itself. */
function placesOf({ directory: { tree }, kinds, root }: Preview, groups: Int32Array): number[] {
  const hasNoUsers = (branch: number): boolean =>
    branch !== root && kinds.entries.user.count(tree.descendants(branch)) === 0;
  const places = new Set<number>();
  for (let place of groups) {
    while (hasNoUsers(tree.parent(place))) place = tree.parent(place);
    places.add(place);
  }
  return [...places];
}

/** Leaves out the users in the other branches, or in these if the condition is negated. Groups stay synced. */
function tickBranches(trial: Trial, condition: Condition): void {
  const { preview } = trial;
  const { directory, integration, kinds, synced } = preview;
  const branches = branchesOf(preview, condition);
  const groups = synced.and(kinds.entries.group);
  // Where groups lie among users, the allow list names their class, so that it takes in later groups too.
  const classes = (integration.classRows ?? DEFAULT_CLASS_ROWS)
    .filter(({ type }) => type === 'STATICLIST')
    .map(({ objectClass }) => equals('objectClass', objectClass))
    .filter((test) => !directory.select(test).matching.and(groups).isEmpty());
  if (classes.length > 0)
    trial.facts.rule = { filter: anyOf(classes), label: 'groups', people: new Set(groups.toArray()) };
  if (!condition.isNegated) {
    keepOnly(trial, [
      ...branches,
      ...placesOf(preview, groups.without(subtreesOf(preview, branches)).toArray()),
    ]);
  } else {
    const groupsIn = (branch: number): Int32Array => groups.and(subtreesOf(preview, [branch])).toArray();
    const plain = branches.filter((branch) => groupsIn(branch).length === 0);
    for (const branch of branches.filter((each) => !plain.includes(each)))
      keepOnly(trial, placesOf(preview, groupsIn(branch)), branch);
    if (plain.length > 0) exclude(trial, plain);
  }
  trial.facts.rule = undefined;
}

/**
 * A list would merge with another on the same attribute. What an include list does to those who lack the attribute
 * depends on an assumption.
 */
function canBeList(
  { directory, integration, inScope, kinds }: Preview,
  { kind, attribute, values, isNegated }: Condition,
): boolean {
  const merges = integration.filters.some(
    ({ spec }) =>
      spec.type === 'attribute' &&
      sameAttribute(spec.target, attribute) &&
      (!isNegated || spec.include.length > 0),
  );
  const lacking = inScope.and(kinds.entries.user).without(directory.select(present(attribute)).certain);
  return kind === 'attribute' && values.every(isListable) && !merges && (isNegated || lacking.isEmpty());
}

/** Narrows the trial's config to the users for whom the rule holds. */
export function writeRule(trial: Trial, rule: Rule): void {
  const { before } = trial;
  for (const condition of rule.filter(({ kind }) => kind === 'branch')) tickBranches(trial, condition);
  for (const condition of rule.filter(({ kind }) => kind !== 'branch')) {
    const { attribute, values, isNegated } = condition;
    const comment = `Users are synced only if this holds: ${describeCondition(before, condition)}.`;
    for (const appliedClass of classesOfUsers(before)) {
      const reach = { inheritable: true, appliedClass };
      const list: AttributeSpec = {
        type: 'attribute',
        ...reach,
        target: attribute,
        include: isNegated ? [] : values,
        exclude: isNegated ? values : [],
      };
      trial.add([], canBeList(before, condition) ? list : ldapLike(reach, filterOf(condition)), { comment });
    }
  }
}
