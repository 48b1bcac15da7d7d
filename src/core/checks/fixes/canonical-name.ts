import type { Edit } from '../../config/edit/edit';
import type { Integration } from '../../config/model';
import type { Problem } from '../../config/problem';
import { treeOf } from '../../filters/ldap-filter';
import { formatPath, isWithin, type NodePath } from '../../filters/path';
import type { Settings } from '../../filters/settings';
import { type ConfigFilter, isOfType } from '../../filters/table';
import { sameAttribute } from '../../ldap/syntax/attribute';
import { domainOf, tryParseDn } from '../../ldap/dn';
import { signedClausesOf } from '../../ldap/syntax/filter';

/** The branch in a filter that says nothing but `canonicalName=domain/OU/…/*`, or its opposite. */
function branchTested(filter: ConfigFilter): { steps: NodePath; negated: boolean } | undefined {
  if (!isOfType(filter, 'ldap') || !filter.spec.inheritable) return undefined;
  const [first, ...others] = signedClausesOf(treeOf(filter.spec));
  const { clause, negated } = first;
  if (others.length > 0 || clause.type !== 'substring' || !sameAttribute(clause.attribute, 'canonicalName'))
    return undefined;
  const steps = clause.initial.split('/').slice(1, -1);
  const isBranch =
    /^[^/\\]+(?:\/[^/\\*]+)+\/$/.test(clause.initial) && clause.any.length === 0 && !clause.final;
  return isBranch ? { steps, negated } : undefined;
}

/**
 * Gives an error about `canonicalName` the fix that chooses the branch by nodes. The reader cannot, since
 * the path depends on the root of the sync; with none named, that is the domain.
 */
export function withBranchFix(found: Problem, integration: Integration, settings: Settings): Problem {
  if (found.code !== 'unsearchable-attribute' || found.filterId === undefined) return found;
  const filter = integration.filters[found.filterId];
  const tested = branchTested(filter);
  const root = tryParseDn(settings.root || integration.rootDn) ?? [];
  const rootSteps = root.slice(0, root.length - domainOf(root).length).map(([{ value }]) => value);
  const above = [...rootSteps.reverse(), ...filter.path];
  if (!tested || tested.steps.length <= above.length || !isWithin(tested.steps, above)) return found;

  const branch = tested.steps.slice(rootSteps.length);
  const levels = branch.map((name, depth) => ({ name, path: branch.slice(0, depth) }));
  const nameLists = levels.slice(tested.negated ? -1 : filter.path.length).map(({ name, path }): Edit => {
    const [include, exclude] = tested.negated ? [[], [name]] : [[name], []];
    const spec = {
      type: 'attribute',
      target: 'name',
      inheritable: false,
      appliedClass: '',
      include,
      exclude,
    } as const;
    return { kind: 'add-filter', path, spec };
  });
  const label = `${tested.negated ? 'Leave out' : 'Sync only'} the branch ${formatPath(branch)}`;
  return { ...found, fixes: [{ label, edits: [{ kind: 'remove-filter', id: filter.id }, ...nameLists] }] };
}
