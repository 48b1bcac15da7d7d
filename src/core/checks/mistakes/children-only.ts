import type { Bitset } from '../../directory/bitset';
import type { AttributeSpec } from '../../filters/attribute-filter';
import { treeOf } from '../../filters/ldap-filter';
import { formatPath } from '../../filters/path';
import { type Assertion, type ConfigFilter, isOfType } from '../../filters/table';
import { sameAttribute } from '../../ldap/syntax/attribute';
import { nameInDn } from '../../ldap/dn';
import { textKey } from '../../ldap/values/text';
import { isForChildren, namesEntries } from '../../outcomes/allow-lists';
import type { Scope } from '../../preview/walk/plan';
import type { Preview } from '../../preview/preview';
import { oncePer } from '../../common/cache';
import { counted, joinWords } from '../../text/words';
import { CheckedEntries } from '../checked-entries';
import { ChildContainers } from '../child-containers';
import { type CheckContext, withExport } from '../context';
import { at } from '../finding';
import { type Remedy, remedy } from '../fixes/remedy';
import { withoutTests, withValue } from '../fixes/rewrite';
import { isGuard } from '../guards';
import { unmatched } from '../held-values';
import { isName } from './by-name';

const forAllLevels = (filter: ConfigFilter): Remedy =>
  remedy('Apply it to all levels below', filter, { ...filter.spec, inheritable: true });

/** The entries that a children-only filter would apply to if it were inheritable. */
function atAllLevels(context: CheckContext, { places, directory }: Preview, filter: ConfigFilter): Bitset {
  const { region } = places.subtreeOf(context.plan.scopeAt(filter.path));
  return region.cut(directory.select(context.ruleOf(filter).applies).matching);
}

export const noEffect = withExport(function* (context, preview) {
  for (const filter of context.filters) {
    const { appliedClass, classes } = context.ruleOf(filter);
    const names = appliedClass ? [appliedClass] : classes;
    if (filter.spec.inheritable || names.length === 0 || !context.entriesFor(filter, preview).all.isEmpty())
      continue;
    const deeper = atAllLevels(context, preview, filter).count();
    if (deeper === 0) continue;
    yield {
      code: 'no-effect',
      message: `This filter has no effect. It applies only to the children of ${formatPath(filter.path)}, and none of them has the class ${joinWords(names, 'or')}, though deeper down ${counted(deeper, 'entry has', 'entries have')} it.`,
      filter,
      causes: context.assertionsOf(filter),
      remedies: () => [forAllLevels(filter)],
      affectsOnlyByFix: true,
    };
  }
});

/** An export of users alone shows only the containers that have users, so it cannot show that one is gone. */
function listsContainers(
  { directory, places }: Preview,
  scope: Scope,
  { entries }: ChildContainers,
): boolean {
  return (entries.length > 0 ? entries : places.entriesOf(scope)).some(
    (entry) => !directory.implied.has(entry),
  );
}

export const staleName = withExport(function* (context, preview) {
  const containersBelow = oncePer((scope: Scope) => new ChildContainers(preview, scope));
  for (const filter of context.filters) {
    if (!isOfType(filter, 'attribute') || filter.spec.inheritable || !isName(filter.spec.target)) continue;
    const scope = context.plan.scopeAt(filter.path);
    if (preview.places.entriesOf(scope).length === 0) continue;
    const children = new CheckedEntries(preview, preview.places.childrenIn([scope]));
    for (const assertion of unmatched(children, context.assertionsOf(filter))) {
      if (assertion.negated && !listsContainers(preview, scope, containersBelow(scope))) continue;
      if (!assertion.list || isGuard(context, preview, assertion)) continue;
      const name = filter.spec[assertion.list][assertion.index];
      if (containersBelow(scope).named(name).length > 0) {
        yield {
          code: 'suspect-value',
          message: `${name} is there, but it has no ${filter.spec.target}: OUs have ou, and other containers have cn. All of them have name.`,
          ...at(assertion),
          remedies: () => [remedy('Test name instead', filter, { ...filter.spec, target: 'name' })],
        };
        continue;
      }
      yield {
        code: 'stale-name',
        message: `Nothing right below ${formatPath(filter.path)} has the ${filter.spec.target} "${name}". If it was renamed or moved, it is no longer ${assertion.negated ? 'left out' : 'synced'} by this list.`,
        ...at(assertion),
        remedies: () => fixesFor(context, preview, filter, assertion, name, containersBelow(scope)),
      };
    }
  }
});

/** An allow list is LDAP once it names someone's account too, and its OUs can be renamed like any others. */
export const staleNameInLdap = withExport(function* (context, preview) {
  for (const filter of context.filters) {
    if (!isOfType(filter, 'ldap') || !isForChildren(filter.spec) || !namesEntries(treeOf(filter.spec)))
      continue;
    const scope = context.plan.scopeAt(filter.path);
    if (preview.places.entriesOf(scope).length === 0) continue;
    const children = new CheckedEntries(preview, preview.places.childrenIn([scope]));
    for (const assertion of unmatched(children, context.assertionsOf(filter))) {
      const { clause } = assertion;
      if (clause.type !== '=' || !sameAttribute(clause.attribute, 'name')) continue;
      yield {
        code: 'stale-name',
        message: `Nothing right below ${formatPath(filter.path)} has the name "${clause.value}". If it was renamed or moved, it is no longer synced by this list.`,
        ...at(assertion),
        remedies: () =>
          new ChildContainers(preview, scope)
            .meantBy(clause.value)
            .map((name) => withValue(context, assertion, `Use ${name}`, name)),
      };
    }
  }
});

function fixesFor(
  context: CheckContext,
  preview: Preview,
  filter: ConfigFilter<AttributeSpec>,
  assertion: Assertion,
  name: string,
  containers: ChildContainers,
): (Remedy | undefined)[] {
  const { include, exclude, target } = filter.spec;
  const { directory, places } = preview;
  const listed = new Set([...include, ...exclude].map(textKey));
  const meant = containers
    .meantBy(nameInDn(name))
    .flatMap((other) => containers.named(other))
    .flatMap((entry) => directory.read(entry, target).values.slice(0, 1))
    .filter((value) => !listed.has(textKey(value)));
  const { region } = places.subtreeOf(context.plan.scopeAt(filter.path));
  const isDeeper = include.length === 0 && !region.cut(directory.select(assertion.clause).matching).isEmpty();
  // Without its last value, an include list would let everyone through.
  const mayGo = assertion.negated || include.length > 1;
  return [
    ...[...new Set(meant)].map((value) => withValue(context, assertion, `Use ${value}`, value)),
    isDeeper ? forAllLevels(filter) : undefined,
    mayGo ? withoutTests(`Remove ${name}`, filter, [assertion]) : undefined,
  ];
}
