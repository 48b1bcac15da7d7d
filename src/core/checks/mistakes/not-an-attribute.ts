import type { AttributeSpec } from '../../filters/attribute-filter';
import { ldapLike, withParts } from '../../filters/ldap-filter';
import type { RuleContext } from '../../filters/rule';
import { type ConfigFilter, isOfType, typeOf } from '../../filters/table';
import { WAS_LOCKED_OUT } from '../../filters/unsearchable';
import { sameAttribute } from '../../ldap/syntax/attribute';
import { tryParseDn } from '../../ldap/dn';
import { isNoAttribute } from '../../ldap/schema/evaluable';
import { allOf, ALWAYS, anyOf, type Clause, type Filter, not } from '../../ldap/syntax/filter';
import { bitTestOf, powerShellProperty } from '../../ldap/syntax/powershell';
import { isTime, knownSyntax } from '../../ldap/schema/schema';
import type { Check, CheckContext } from '../context';
import { type Remedy, remedy } from '../fixes/remedy';
import { rightlySpelled } from '../fixes/right-spelling';
import { faultIn } from './bad-assertion';
import { isPerController } from './misleading-attribute';

/** Whether the name is not a real attribute. `Enabled` is in the schema, but no account has it. */
function isNone(name: string, { plan, directory }: CheckContext): boolean {
  if (sameAttribute(name, 'Enabled')) return directory?.coverage(name) !== 'present';
  return isNoAttribute(name, plan.ruleContext.syntaxOf);
}

function describe(name: string): string {
  const property = powerShellProperty(name);
  if (!property)
    return 'dn is not an attribute, so no filter can test it. Test distinguishedName for one entry, or use a node for a branch.';
  const fault = `${property.name} is a property in PowerShell and not an attribute of the entry, so this filter cannot test it.`;
  if (property.kind === 'bits') return `${fault} It stands for a flag in ${property.attribute}.`;
  if (property.kind === 'renamed') return `${fault} The attribute is ${property.attribute}.`;
  return property.attribute ? `${fault} The nearest attribute is ${property.attribute}.` : fault;
}

/** The attribute that holds the very same values. */
function realName(name: string): string | undefined {
  const property = powerShellProperty(name);
  if (!property) return 'distinguishedName';
  return property.kind === 'renamed' && !isPerController(property.attribute) ? property.attribute : undefined;
}

function ldapForm(clause: Clause, ruleContext: RuleContext): Filter | undefined {
  const property = powerShellProperty(clause.attribute);
  const word = clause.type === '=' ? clause.value : '';
  if (property?.kind === 'bits') return bitTestOf(property, word);
  if (property?.name === 'LockedOut' && /^\$?(?:true|false)$/i.test(word))
    return /true/i.test(word) ? WAS_LOCKED_OUT : not(WAS_LOCKED_OUT);
  // The DN of an OU is not that of the people in it.
  if (!property && !/^(?:cn|uid)$/i.test(tryParseDn(word)?.[0][0].attribute ?? '')) return undefined;
  const attribute = realName(clause.attribute);
  if (!attribute) return undefined;
  const renamed = { ...clause, attribute };
  return faultIn(renamed, ruleContext.syntaxOf) ? rightlySpelled(renamed, ruleContext) : renamed;
}

function inLdapForm(context: CheckContext, filter: ConfigFilter, name: string): Remedy | undefined {
  const tests = context.assertionsOn(filter, name);
  const forms = new Map<Filter, Filter>();
  for (const { clause } of tests) {
    const form = ldapForm(clause, context.plan.ruleContext);
    if (!form) return undefined;
    forms.set(clause, form);
  }
  const real = realName(name);
  const label = real ? `Write ${real}` : 'Write it as LDAP does';
  if (isOfType(filter, 'ldap')) return remedy(label, filter, withParts(filter.spec, forms));
  if (isOfType(filter, 'attribute') && !real) return listsAsFlags(context, filter, label, forms);
  const keepsValues = tests.every(
    ({ clause }) => !faultIn({ ...clause, attribute: real ?? '' }, knownSyntax),
  );
  if (!real || !keepsValues || (isOfType(filter, 'date') && !isTime(knownSyntax(real)))) return undefined;
  return remedy(label, filter, typeOf(filter.spec).withAttribute(filter.spec, name, real));
}

/** Only for the class that has the flags, since no OU would pass. */
function listsAsFlags(
  context: CheckContext,
  filter: ConfigFilter<AttributeSpec>,
  label: string,
  forms: ReadonlyMap<Filter, Filter>,
): Remedy | undefined {
  const { spec } = filter;
  if (forms.size === 0 || context.rulesWith(filter).some(({ sources }) => sources.length > 1))
    return undefined;
  const [include, exclude] = [false, true].map((negated) =>
    context
      .assertionsOf(filter)
      .flatMap((test) => (test.negated === negated && forms.get(test.clause)) || []),
  );
  const isForGroups = powerShellProperty(spec.target)?.attribute === 'groupType';
  const appliedClass = spec.appliedClass || (isForGroups ? 'group' : 'user');
  const test = allOf([include.length > 0 ? anyOf(include) : ALWAYS, not(anyOf(exclude))]);
  return remedy(label, filter, ldapLike({ ...spec, appliedClass }, test));
}

export const notAnAttribute: Check = function* (context) {
  for (const filter of context.filters) {
    for (const name of context.attributesOf(filter)) {
      if (!isNone(name, context)) continue;
      yield {
        code: 'not-an-attribute',
        message: describe(name),
        ...context.atAttribute(filter, name),
        remedies: () => [inLdapForm(context, filter, name)],
      };
    }
  }
};
