import type { MergedValue, ValueStatus } from '../../filters/merge';
import type { NodePath } from '../../filters/path';
import { type Rule, typeOf } from '../../filters/table';
import { printForServer } from '../../ldap/syntax/print';
import type { Plan } from '../walk/plan';

export interface EffectiveValue extends Pick<MergedValue, 'value' | 'list' | 'filterId' | 'path'> {
  /** The value's status, under the name that it has in the JSON of `filtree effective`. */
  readonly fate: ValueStatus;
}

export interface EffectiveRule {
  readonly type: Rule['type'];
  /** Empty for an LDAP filter. */
  readonly target: string;
  /** The classes that it applies to, in words; empty for all. */
  readonly classes: string;
  readonly test: string;
  readonly sources: readonly { readonly id: number; readonly path: NodePath }[];
  /** For merged lists: every value, with its origin and what became of it. */
  readonly values: readonly EffectiveValue[];
  readonly ldap: string;
}

export interface Effective {
  readonly rules: readonly EffectiveRule[];
  readonly ldap: string;
}

/** The rules that apply to the children of a node, as plain data. */
export function effectiveAt(plan: Plan, path: NodePath): Effective {
  const scope = plan.scopeAt(path);
  return { rules: scope.rules.map((rule) => describeRule(plan, rule)), ldap: scope.ldap };
}

function describeRule({ ruleContext }: Plan, rule: Rule): EffectiveRule {
  return {
    type: rule.type,
    target: rule.target,
    classes: [...new Set([rule.appliedClass, rule.classes.join(' or ')])].filter(Boolean).join(' and '),
    test: typeOf(rule).describeRule(rule, ruleContext),
    sources: rule.sources.map(({ id, path }) => ({ id, path })),
    values: rule.values.map(({ value, list, filterId, path, status }) => ({
      value,
      list,
      filterId,
      path,
      fate: status,
    })),
    ldap: printForServer(rule.filter),
  };
}
