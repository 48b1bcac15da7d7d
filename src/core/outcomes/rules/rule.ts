// A short rule that picks people: what it is, whom it picks, and how it reads.
import type { Bitset } from '../../directory/bitset';
import { formatPath } from '../../filters/path';
import { spoken } from '../../filters/phrases';
import { nameInDn } from '../../ldap/dn';
import { anyOf, equals, type Filter, IN_CHAIN, matchesRule, not } from '../../ldap/syntax/filter';
import { sameText } from '../../ldap/values/text';
import type { Preview } from '../../preview/preview';
import { joinWords } from '../../text/words';
import { subtreesOf } from '../entry-sets';

/** Being in one of some branches, being a member of a group (nested too), or having one of some values. */
export interface Condition {
  readonly kind: 'branch' | 'group' | 'attribute';
  /** Empty for a branch, and `memberOf` for a group. */
  readonly attribute: string;
  /** Branches and groups are given by their DNs. */
  readonly values: readonly string[];
  readonly isNegated: boolean;
}

/** All of its conditions must hold. */
export type Rule = readonly Condition[];

/** For any condition but one on branches, which LDAP cannot test. */
export function filterOf({ kind, attribute, values, isNegated }: Condition): Filter {
  const test = anyOf(
    values.map((value) =>
      kind === 'group' ? matchesRule(attribute, IN_CHAIN, value) : equals(attribute, value),
    ),
  );
  return isNegated ? not(test) : test;
}

export function branchesOf({ directory }: Preview, { values }: Condition): number[] {
  return values.flatMap((dn) => directory.tree.find(dn) ?? []);
}

/** Those of some people for whom the rule holds. */
export function pickedBy(preview: Preview, rule: Rule, among: Bitset): Bitset {
  return rule.reduce((left, condition) => {
    if (condition.kind !== 'branch') return left.and(preview.directory.select(filterOf(condition)).matching);
    const inside = subtreesOf(preview, branchesOf(preview, condition));
    return condition.isNegated ? left.without(inside) : left.and(inside);
  }, among);
}

/** Its name, or its whole path if another branch has that name too. */
function branchName(preview: Preview, branch: number): string {
  const { tree } = preview.directory;
  const name = tree.name(branch);
  const hasNamesake = tree.parents.some((other) => other !== branch && sameText(tree.name(other), name));
  return hasNamesake ? formatPath(preview.pathOf(branch)) : name;
}

/** `department is Care or Legal`, `not in Sales`, `member of Wardens`. */
export function describeCondition(preview: Preview, condition: Condition): string {
  const { kind, attribute, values, isNegated } = condition;
  const isDn = preview.directory.syntaxOf(attribute) === 'dn';
  const names =
    kind === 'branch'
      ? branchesOf(preview, condition).map((branch) => branchName(preview, branch))
      : values.map((value) => (isDn ? nameInDn(value) : value));
  const listed = joinWords(names.map(spoken), 'or');
  if (kind === 'branch') return `${isNegated ? 'not in' : 'in'} ${listed}`;
  if (kind === 'group') return `${isNegated ? 'not a member' : 'member'} of ${listed}`;
  return `${attribute} ${isNegated ? 'is not' : 'is'} ${listed}`;
}

/** `department is Care, in North Quay`. */
export function describeRule(preview: Preview, rule: Rule): string {
  return rule.map((condition) => describeCondition(preview, condition)).join(', ');
}
