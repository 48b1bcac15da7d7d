import type { Edit } from '../../config/edit/edit';
import type { ConfigNode, Integration } from '../../config/model';
import { stepsOf } from '../../config/transform';
import { Bitset } from '../../directory/bitset';
import { TOP } from '../../directory/directory';
import { withParts } from '../../filters/ldap-filter';
import type { NodePath } from '../../filters/path';
import { type Assertion, type ConfigFilter, type FilterSpec, typeOf } from '../../filters/table';
import { groupBy } from '../../common/group-by';
import { attributeKey, attributeKeys } from '../../ldap/syntax/attribute';
import { anyOf, equals, type Filter } from '../../ldap/syntax/filter';
import { sameText, textKey } from '../../ldap/values/text';
import { ABSENT, type ExportMatch } from '../../preview/changes/export-match';
import { describeRename, pathIn } from '../../preview/changes/renames';
import { kindsOf } from '../../preview/kinds';
import { findRoot } from '../../preview/walk/root';
import { attempt } from '../../common/errors';

/** The attributes by which a config can name one person, group or branch. */
const NAMING = attributeKeys('name ou cn sAMAccountName displayName userPrincipalName mail');

/** Something that the config still names as the earlier export did, with the edit that follows its new name. */
export interface RenameToFollow {
  /** A whole sentence. */
  readonly message: string;
  readonly label: string;
  readonly edits: readonly Edit[];
  /** The new text for `<rootDistinguishedNode>`. The model lacks that element's position, so the page makes the edit. */
  readonly newRoot?: string;
}

/** One place where the config names an entry by an old name. `entry` has its earlier number. */
type Mention = { readonly entry: number } & (
  | {
      readonly kind: 'value';
      readonly assertion: Assertion;
      readonly old: string;
      readonly value: string;
      readonly keepsOld: boolean;
    }
  | { readonly kind: 'edits'; readonly edits: readonly Edit[] }
  | { readonly kind: 'root'; readonly dn: string }
);

/** `root` is the one that the user chose, if any. */
export function renamesToFollow(
  match: ExportMatch,
  integration: Integration,
  root: string,
): RenameToFollow[] {
  const mentions = new Mentions(match, integration).find(root);
  return Array.from(
    groupBy(mentions, ({ entry }) => entry),
    ([entry, found]) => offerOf(match, entry, found),
  );
}

class Mentions {
  private readonly found: Mention[] = [];

  constructor(
    private readonly match: ExportMatch,
    private readonly integration: Integration,
  ) {}

  find(chosenRoot: string): Mention[] {
    const { later } = this.match;
    const { rootDn, root } = this.integration;
    const renamedRoot = this.renamedDn(rootDn);
    if (renamedRoot) this.found.push({ kind: 'root', ...renamedRoot });
    const start = attempt(() => findRoot(later, renamedRoot?.dn ?? (rootDn || chosenRoot)));
    if (typeof start === 'number') this.visit([root], [start]);
    return this.found;
  }

  /** The nodes are same-named siblings, and `containers` are what they stand for in the later export. */
  private visit(nodes: readonly ConfigNode[], containers: readonly number[]): void {
    const { later, laterOf } = this.match;
    for (const filter of nodes.flatMap(({ filters }) => filters)) this.searchFilter(filter, containers);
    const branchesIn = (parents: readonly number[]): number[] => {
      const { tree } = later;
      return [...tree.parents].filter((entry) => parents.includes(tree.parent(entry)));
    };
    const children = groupBy(
      nodes.flatMap((node) => node.children),
      ({ name }) => textKey(name),
    );
    const present =
      children.size > 0
        ? groupBy(branchesIn(containers), (entry) => textKey(later.tree.name(entry)))
        : undefined;
    for (const [key, sameNamed] of children) {
      const [{ name, path }] = sameNamed;
      const inPlace = present?.get(key) ?? [];
      // A node whose name a branch still has is in use, whatever became of the branch that it was written for.
      const renamed = inPlace.length > 0 ? undefined : this.renamedChild(containers, name);
      this.visit(sameNamed, renamed === undefined ? inPlace : [laterOf[renamed]]);
      if (renamed !== undefined)
        this.found.push({ kind: 'edits', entry: renamed, edits: this.nodeEdits(path, renamed, containers) });
    }
    this.searchTransforms(nodes, containers);
  }

  /** The earlier child of one of these later containers that had this name, and has been renamed or moved since. */
  private renamedChild(containers: readonly number[], name: string): number | undefined {
    const { match } = this;
    const { earlier, later } = match;
    const parents = containers.map((container) => match.earlierOf[container]);
    return earlier
      .select(equals('name', name))
      .matching.or(earlier.implied)
      .toArray()
      .find(
        (entry) =>
          parents.includes(earlier.tree.parent(entry)) &&
          entry !== TOP &&
          match.laterOf[entry] !== ABSENT &&
          sameText(earlier.tree.name(entry), name) &&
          (match.isMoved(entry) || !sameText(later.tree.name(match.laterOf[entry]), name)),
      );
  }

  private nodeEdits(path: NodePath, entry: number, oldParents: readonly number[]): Edit[] {
    const { match } = this;
    const { tree } = match.later;
    const name = tree.name(match.laterOf[entry]);
    const rename: Edit[] = match.isRenamed(entry) ? [{ kind: 'rename-node', path, name }] : [];
    if (!match.isMoved(entry)) return rename;
    const root = path.slice(1).reduce((step) => tree.parent(step), oldParents[0]);
    const to: string[] = [];
    for (let step = tree.parent(match.laterOf[entry]); step !== root; step = tree.parent(step)) {
      if (step <= TOP) return rename;
      to.unshift(tree.name(step));
    }
    return [...rename, { kind: 'move-node', path: [...path.slice(0, -1), name], to }];
  }

  private searchTransforms([{ path }]: readonly ConfigNode[], containers: readonly number[]): void {
    const { match } = this;
    const { tree } = match.later;
    for (const { id, type, inheritable, target, destination, ...transform } of this.integration.transforms) {
      if (
        transform.path.length !== path.length ||
        !transform.path.every((name, at) => sameText(name, path[at]))
      )
        continue;
      const steps = stepsOf(target);
      let parents = containers;
      for (const [index, step] of steps.entries()) {
        const entry = this.renamedChild(parents, step);
        const sameNamed = (inheritable ? [...tree.parents] : []).filter((other) =>
          sameText(tree.name(other), step),
        );
        if (entry !== undefined && !match.isMoved(entry) && sameNamed.length === 0) {
          const spec = {
            type,
            inheritable,
            destination,
            target: steps.with(index, tree.name(match.laterOf[entry])).join('/'),
          };
          this.found.push({ kind: 'edits', entry, edits: [{ kind: 'update-transform', id, spec }] });
        }
        const above = parents;
        parents = [...tree.parents].filter(
          (other) => above.includes(tree.parent(other)) && sameText(tree.name(other), step),
        );
      }
    }
  }

  private searchFilter(filter: ConfigFilter, containers: readonly number[]): void {
    const { later } = this.match;
    const tests = typeOf(filter.spec)
      .assertions(filter)
      .flatMap((assertion) => {
        const { clause } = assertion;
        return clause.type === '=' || clause.type === 'extensible'
          ? { assertion, attribute: clause.attribute, old: clause.value }
          : [];
      });
    for (const [attribute, alike] of groupBy(tests, (test) => attributeKey(test.attribute))) {
      if (NAMING.has(attribute)) {
        const reach = new Bitset(later.size);
        for (const container of containers)
          reach.addSpan(
            filter.spec.inheritable ? later.tree.descendants(container) : later.tree.children(container),
          );
        this.searchNames(attribute, alike, reach);
      } else if (later.syntaxOf(attribute) === 'dn') {
        for (const { assertion, old } of alike) {
          const renamed = this.renamedDn(old);
          if (renamed && !alike.some((other) => sameText(other.old, renamed.dn)))
            this.found.push({
              kind: 'value',
              entry: renamed.entry,
              assertion,
              old,
              value: renamed.dn,
              keepsOld: false,
            });
        }
      }
    }
  }

  /** `reach` has the later entries that the filter applies to. */
  private searchNames(
    attribute: string,
    tests: readonly { assertion: Assertion; old: string }[],
    reach: Bitset,
  ): void {
    const { match } = this;
    const { earlier, later } = match;
    const byValue = groupBy(tests, ({ old }) => textKey(old));
    const isListed = anyOf(tests.map(({ old }) => equals(attribute, old)));
    const renamed = earlier
      .select(isListed)
      .matching.and(match.toBefore(reach.without(later.select(isListed).matching)));
    for (const entry of renamed.toArray()) {
      const value = later.read(match.laterOf[entry], attribute).values.at(0);
      if (value === undefined) continue;
      for (const { assertion, old } of earlier
        .read(entry, attribute)
        .values.flatMap((one) => byValue.get(textKey(one)) ?? [])) {
        const keepsOld = later.select(equals(attribute, old)).matching.countAmong(reach) > 0;
        this.found.push({ kind: 'value', entry, assertion, old, value, keepsOld });
      }
    }
  }

  /** The DN that the entry has now, if that differs, and the entry whose renaming or move is the reason. */
  private renamedDn(dn: string): { entry: number; dn: string } | undefined {
    const { match } = this;
    const named = dn.trim() === '' ? undefined : match.earlier.tree.find(dn);
    const now = named === undefined ? ABSENT : match.laterOf[named];
    if (named === undefined || now === ABSENT || match.later.tree.find(dn) === now) return undefined;
    let entry = named;
    while (entry !== TOP && !match.isRenamed(entry) && !match.isMoved(entry))
      entry = match.earlier.tree.parent(entry);
    return { entry, dn: match.later.tree.dn(now) };
  }
}

type ValueMention = Extract<Mention, { kind: 'value' }>;

function followed(spec: FilterSpec, mentions: readonly ValueMention[]): FilterSpec {
  const valuesOf = ({ old, value, keepsOld }: ValueMention): string[] => (keepsOld ? [old, value] : [value]);
  if (spec.type === 'ldap') {
    const parts = mentions.map((mention): [Filter, Filter] => {
      const { clause } = mention.assertion;
      return [clause, anyOf(valuesOf(mention).map((value) => ({ ...clause, value })))];
    });
    return withParts(spec, new Map(parts));
  }
  if (spec.type !== 'attribute') return spec;
  const [include, exclude] = (['include', 'exclude'] as const).map((list) =>
    spec[list].flatMap((value, index) => {
      const mention = mentions.find(({ assertion }) => assertion.list === list && assertion.index === index);
      return mention ? valuesOf(mention) : value;
    }),
  );
  return { ...spec, include, exclude };
}

function offerOf(match: ExportMatch, entry: number, mentions: readonly Mention[]): RenameToFollow {
  const { earlier } = match;
  const values = mentions.filter((mention) => mention.kind === 'value');
  // Filters and transforms are named by their ids, which moving a node would change.
  const others = mentions.flatMap((mention) => (mention.kind === 'edits' ? mention.edits : []));
  const edits = [
    ...Array.from(
      groupBy(values, ({ assertion }) => assertion.filter),
      ([{ id, spec }, found]): Edit => ({ kind: 'update-filter', id, spec: followed(spec, found) }),
    ),
    ...others.filter(({ kind }) => kind === 'update-transform'),
    ...others.filter(({ kind }) => kind !== 'update-transform'),
  ];
  const newRoot = mentions.find((mention) => mention.kind === 'root')?.dn;
  const isBranch = kindsOf(earlier).entries.container.has(entry) || earlier.implied.has(entry);
  const subject = isBranch ? `the branch ${pathIn(earlier, entry)}` : earlier.tree.name(entry);
  const byValue = values.find(
    ({ old }) => !sameText(old, earlier.tree.name(entry)) && earlier.tree.find(old) === undefined,
  );
  if (byValue)
    return {
      message: `The config names ${subject} as ${byValue.old}, which has changed to ${byValue.value}.`,
      label: `Use ${byValue.value}`,
      edits,
      newRoot,
    };
  const message = `The config names ${subject}, which ${describeRename(match, entry)}.`;
  return {
    message,
    label: match.isMoved(entry) ? 'Follow the move' : `Use ${match.later.tree.name(match.laterOf[entry])}`,
    edits,
    newRoot,
  };
}
