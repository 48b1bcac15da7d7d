import type { Edit } from '../config/edit/edit';
import type { ConfigNode, Integration } from '../config/model';
import { printNotes, readNotes } from '../config/notes';
import { InputError } from '../common/errors';
import type { NodePath } from '../filters/path';
import { sameSpec } from '../filters/spec';
import type { ConfigFilter, FilterSpec } from '../filters/table';
import { Preview } from '../preview/preview';
import { FilterNotes, type NoteFacts, type Purpose, type TrialFilter } from './filter-notes';

const NOWHERE = { start: 0, end: 0 };

function isEmpty(spec: FilterSpec): boolean {
  return spec.type === 'attribute' && spec.include.length + spec.exclude.length === 0;
}

/** Throws an `InputError` if the preview starts at another root than the saved file would. */
export function checkRoot({ directory, integration: { rootDn }, settings, root }: Preview): void {
  if (rootDn.trim() === '' || settings.root === '' || directory.tree.find(rootDn) === root) return;
  throw new InputError(
    `The preview starts at the root ${settings.root}, but the config's <rootDistinguishedNode> is ${rootDn}. ` +
      'An edit for one root would sync other people under the other. Use the same root in both places.',
  );
}

/** Changes to a config's filters that can be previewed without any XML being written. */
export class Trial {
  /** See `Proposal`. */
  readonly cautions = new Set<string>();
  readonly remarks = new Set<string>();
  /** What the notes in the XML comments must say, beyond what the filters themselves show. */
  readonly facts: NoteFacts = { excepted: new Set(), wasExcluded: new Set() };
  /** By id. Added filters follow the config's own, and a removed one leaves a gap. */
  private readonly filters: (TrialFilter | undefined)[];
  private readonly removedTransforms = new Set<number>();
  private previewed?: Preview;

  /** Throws as `checkRoot` does. */
  constructor(readonly before: Preview) {
    checkRoot(before);
    this.filters = [...before.integration.filters];
    this.previewed = before;
  }

  /** The preview with all changes so far. It is worked out again after every change. */
  get preview(): Preview {
    return (this.previewed ??= new Preview(this.before.directory, this.integration(), this.before.settings));
  }

  /** Puts the first spec in the filter's place, and adds the others to its node. A list without values is skipped. */
  replace(filter: TrialFilter, ...specs: FilterSpec[]): void {
    const [spec, ...more] = specs.filter((one) => !isEmpty(one)) as [FilterSpec?, ...FilterSpec[]];
    this.filters[filter.id] = spec && { ...filter, spec };
    this.previewed = undefined;
    for (const other of more) if (other) this.add(filter.path, other);
  }

  /** The filter gets `comment` as its XML comment. Without one, it gets notes on the names and values in it. */
  add(path: NodePath, spec: FilterSpec, about: { purpose?: Purpose; comment?: string } = {}): void {
    this.filters.push({ id: this.filters.length, path, spec, span: NOWHERE, places: {}, ...about });
    this.previewed = undefined;
  }

  /** By its id in the config as it was. */
  removeTransform(id: number): void {
    this.removedTransforms.add(id);
    this.previewed = undefined;
  }

  /** Each filter that was added or changed, with what it was before. */
  get changes(): { readonly old?: ConfigFilter; readonly now: TrialFilter }[] {
    return this.filters.flatMap((now, id) => {
      const old = this.before.integration.filters.at(id);
      return now && now !== old && !(old && sameSpec(now.spec, old.spec)) ? [{ old, now }] : [];
    });
  }

  /** The changes as edits, ordered so that no edit shifts an id that a later one uses. */
  get edits(): Edit[] {
    const { changes } = this;
    const notes = new FilterNotes(this.before, changes, this.facts);
    const removed = this.before.integration.filters.filter(({ id }) => !this.filters[id]).reverse();
    const updates = changes.flatMap(({ old, now }): Edit[] =>
      old ? [{ kind: 'update-filter', id: old.id, spec: now.spec, notes: notes.after(old, now) }] : [],
    );
    const additions = changes.flatMap(({ old, now }): Edit[] =>
      old
        ? []
        : [
            {
              kind: 'add-filter',
              path: now.path,
              spec: now.spec,
              comment: now.comment ?? notes.after(old, now),
            },
          ],
    );
    return [
      ...[...this.removedTransforms]
        .sort((one, other) => other - one)
        .map((id): Edit => ({ kind: 'remove-transform', id })),
      ...updates.reverse(),
      ...removed.map(({ id, comments }): Edit => ({
        kind: 'remove-filter',
        id,
        correctsComment: printNotes(readNotes(comments)) === '',
      })),
      ...additions,
      ...removed.map(({ path }): Edit => ({ kind: 'prune-node', path })),
    ];
  }

  private get added(): ConfigFilter[] {
    return this.filters
      .slice(this.before.integration.filters.length)
      .filter((filter) => filter !== undefined);
  }

  private integration(): Integration {
    const { integration } = this.before;
    const changed = (node: ConfigNode): ConfigNode => ({
      ...node,
      filters: node.filters.flatMap(({ id }) => this.filters[id] ?? []),
      children: node.children.map(changed),
    });
    // Same-named siblings add up, so an added filter can stand in nodes of its own.
    const nodeFor = (filter: ConfigFilter, depth: number): ConfigNode => {
      const isLast = depth === filter.path.length;
      return {
        name: filter.path[depth - 1],
        path: filter.path.slice(0, depth),
        span: NOWHERE,
        filters: isLast ? [filter] : [],
        children: isLast ? [] : [nodeFor(filter, depth + 1)],
      };
    };
    const [root, { added }] = [changed(integration.root), this];
    return {
      ...integration,
      transforms: integration.transforms
        .filter(({ id }) => !this.removedTransforms.has(id))
        .map((transform, id) => ({ ...transform, id })),
      filters: this.filters.filter((filter) => filter !== undefined),
      root: {
        ...root,
        filters: [...root.filters, ...added.filter(({ path }) => path.length === 0)],
        children: [
          ...root.children,
          ...added.filter(({ path }) => path.length > 0).map((filter) => nodeFor(filter, 1)),
        ],
      },
    };
  }
}
