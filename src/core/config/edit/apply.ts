import { InputError } from '../../common/errors';
import { isWithin, type NodePath, pathKey } from '../../filters/path';
import { normalized } from '../../filters/spec';
import { groupBy } from '../../common/group-by';
import { splice, type Splice, spliceAll } from '../../text/span';
import { childrenNamed, type XmlElement } from '../../xml/element';
import { fragmentOf, Splicer, wrapped } from '../../xml/layout';
import { trimSpan } from '../../xml/markup';
import { filterElements, nodesAt, type Outline, outlineOf } from '../outline';
import type { Edit, EditOf, TransformEdit } from './edit';
import { byFirstName, emptyElements, nodesByName } from './node-paths';
import { removalNote, withNotes } from './note-splices';
import { transformSplices } from './transform-splices';
import { attributeSplice, updateFilter } from './update-filter';
import { type EmptyNode, filterXml, nodeXml } from './write';

/**
 * The text after the edits to integration number `integration` (from 0). Only the smallest element that an
 * edit touches is rewritten. Throws an `InputError` for an edit that cannot be made.
 */
export function applyEdits(xml: string, integration: number, edits: readonly Edit[]): string {
  return runsOf(edits).reduce(
    (text, [edit, ...alike]) =>
      edit.kind === 'replace-text'
        ? splice(text, edit.span, edit.text)
        : new ConfigText(text, integration).apply(edit, alike).xml,
    xml,
  );
}

/**
 * Groups consecutive edits of one kind that do not depend on each other, so that thousands of them
 * need only one parse.
 */
function runsOf(edits: readonly Edit[]): Edit[][] {
  const continues = (last: Edit, edit: Edit): boolean => {
    if (last.kind === 'add-filter' && edit.kind === last.kind)
      return last.after === undefined && edit.after === undefined;
    if (last.kind === 'update-filter' && edit.kind === last.kind) return edit.id < last.id;
    if (last.kind === 'remove-filter' && edit.kind === last.kind) return edit.id < last.id;
    return last.kind === 'prune-node' && edit.kind === last.kind;
  };
  const runs: Edit[][] = [];
  for (const [index, edit] of edits.entries()) {
    if (index > 0 && continues(edits[index - 1], edit)) runs[runs.length - 1].push(edit);
    else runs.push([edit]);
  }
  return runs;
}

/**
 * Wraps bare filters or a lone `<filters>` in a `<hierarchyConfig>`. Any other config stays as it
 * is.
 */
export function withHierarchy(xml: string): string {
  return new ConfigText(xml, 0).withHierarchy().xml;
}

/** A config's text, parsed on demand. Each change returns a new one. */
class ConfigText {
  private readonly splicer: Splicer;
  private parsed?: Outline;
  private filters?: XmlElement[];

  constructor(
    readonly xml: string,
    private readonly integration: number,
  ) {
    this.splicer = new Splicer(xml);
  }

  /** `alike` holds the other edits of the same run (see `runsOf`). */
  apply(edit: Exclude<Edit, { kind: 'replace-text' }>, alike: readonly Edit[]): ConfigText {
    const { xml, splicer } = this;
    const run = <Kind extends Edit>(first: Kind): Kind[] => [first, ...(alike as Kind[])];
    switch (edit.kind) {
      case 'add-filter':
        return edit.after === undefined
          ? this.withNodes(run(edit).map(({ path }) => path)).withFilters(run(edit))
          : this.with([splicer.after(this.filter(edit.after), [this.newFilter(edit)])]);
      case 'update-filter':
        return this.with(
          run(edit).map(({ id, spec, notes }) => {
            const { span, text } = updateFilter(xml, this.filter(id), normalized(spec), splicer.layout);
            return { span, text: notes === undefined ? text : withNotes(text, notes) };
          }),
        );
      case 'duplicate-filter':
        return this.with([splicer.after(this.filter(edit.id), [this.fragment(this.filter(edit.id))])]);
      case 'remove-filter':
        return this.removeFilters(run(edit));
      case 'swap-filters': {
        const [one, other] = [this.filter(edit.id), this.filter(edit.other)];
        return this.with([
          splicer.replace(one.span, this.fragment(other)),
          splicer.replace(other.span, this.fragment(one)),
        ]);
      }
      case 'move-filter':
        return this.withNodes([edit.to]).moveFilter(edit.id, edit.to);
      case 'add-node':
        return this.withNodes([edit.path]);
      case 'rename-node':
        return this.with(
          this.nodes(edit.path).map((node) => attributeSplice(xml, node, 'name', nodeName(edit.name))),
        );
      case 'move-node':
        return this.moveNode(edit.path, edit.to);
      case 'remove-node':
        return this.with(this.nodes(edit.path).map((node) => splicer.remove(node)));
      case 'join-nodes':
        return this.joinNodes(edit.path);
      case 'add-transform':
        return this.withHierarchy().withNodes([edit.path]).withTransformEdit(edit);
      case 'update-transform':
      case 'swap-transforms':
      case 'remove-transform':
        return this.withTransformEdit(edit);
      case 'prune-node': {
        const { kind } = this.outline;
        if (kind === 'bare' || kind === 'filters') return this;
        const paths = run(edit).map(({ path }) => path);
        return this.with(emptyElements(xml, this.root, paths).map((element) => splicer.remove(element)));
      }
    }
  }

  withHierarchy(): ConfigText {
    const { kind } = this.outline;
    if (kind !== 'bare' && kind !== 'filters') return this;
    const { layout } = this.splicer;
    const fragment = this.fragment(this.root);
    const filters = kind === 'bare' ? wrapped('filters', fragment, layout) : fragment;
    return this.with([this.splicer.replace(this.root.span, wrapped('hierarchyConfig', filters, layout))]);
  }

  private get outline(): Outline {
    return (this.parsed ??= outlineOf(this.xml));
  }

  private get root(): XmlElement {
    return this.outline.integrations[this.integration].root;
  }

  private with(splices: readonly Splice[]): ConfigText {
    return new ConfigText(spliceAll(this.xml, splices), this.integration);
  }

  private withTransformEdit(edit: TransformEdit): ConfigText {
    return this.with(transformSplices(this.xml, this.root, edit));
  }

  private fragment({ span }: XmlElement): string {
    return fragmentOf(this.xml, span);
  }

  private filter(id: number): XmlElement {
    const element = (this.filters ??= filterElements(this.root)).at(id);
    if (!element) throw new InputError('That filter is no longer in the file.');
    return element;
  }

  private nodes(path: NodePath): XmlElement[] {
    const nodes = path.length > 0 ? nodesAt(this.root, path) : [];
    if (nodes.length === 0) throw new InputError('The config has no such node.');
    return nodes;
  }

  private withNodes(paths: readonly NodePath[]): ConfigText {
    if (paths.every((path) => path.length === 0)) return this;
    const ready = this.withHierarchy();
    const additions = (parents: readonly XmlElement[], below: readonly NodePath[]): Splice[] => {
      const missing: EmptyNode[] = [];
      const existing = nodesByName(parents);
      const deeper = Array.from(byFirstName(below), ([key, { name, rests }]) => {
        const nodes = existing.get(key);
        if (!nodes) missing.push(emptyNode(name, rests));
        return nodes ? additions(nodes, rests) : [];
      }).flat();
      const fragments = missing.map((node) => nodeXml(node, ready.splicer.layout));
      return fragments.length > 0
        ? [...deeper, ready.addNodes(parents[parents.length - 1], fragments)]
        : deeper;
    };
    return ready.with(additions([ready.root], paths));
  }

  private lastNode(path: NodePath): XmlElement {
    return nodesAt(this.root, path).slice(-1)[0];
  }

  private addNodes(parent: XmlElement, fragments: readonly string[]): Splice {
    const last = childrenNamed(parent, 'node').at(-1);
    return last ? this.splicer.after(last, fragments) : this.splicer.append(parent, fragments);
  }

  private newFilter({ spec, comment }: EditOf<'add-filter'>): string {
    return filterXml(normalized(spec), this.splicer.layout, comment ? [comment] : []);
  }

  private withFilters(edits: readonly EditOf<'add-filter'>[]): ConfigText {
    const byNode = [...groupBy(edits, ({ path }) => pathKey(path)).values()];
    return this.with(
      byNode.map((here) =>
        this.addFilters(
          here[0].path,
          here.map((edit) => this.newFilter(edit)),
        ),
      ),
    );
  }

  private addFilters(path: NodePath, fragments: readonly string[]): Splice {
    const node = this.lastNode(path);
    const list = childrenNamed(node, 'filters').at(-1);
    if (list) return this.splicer.append(list, fragments);
    const { layout } = this.splicer;
    const filters = [wrapped('filters', fragments.join(layout.eol), layout)];
    return node.children.length > 0
      ? this.splicer.before(node.children[0], filters)
      : this.splicer.append(node, filters);
  }

  private removeFilters(edits: readonly EditOf<'remove-filter'>[]): ConfigText {
    const filters = edits.map(({ id }) => this.filter(id));
    // Removing the last of some bare filters would leave an empty file, which is not XML.
    const areAll = this.outline.kind === 'bare' && this.root.children[0].children.length === filters.length;
    return this.with(
      filters.flatMap((filter, index) => [
        areAll && index === filters.length - 1
          ? { span: filter.span, text: '<filters/>' }
          : this.splicer.remove(filter),
        ...(edits[index].correctsComment ? removalNote(this.xml, filter.span) : []),
      ]),
    );
  }

  private moveFilter(id: number, to: NodePath): ConfigText {
    const filter = this.filter(id);
    const lists = nodesAt(this.root, to).flatMap((node) => childrenNamed(node, 'filters'));
    if (lists.some(({ children }) => children.includes(filter))) return this;
    return this.with([this.splicer.remove(filter), this.addFilters(to, [this.fragment(filter)])]);
  }

  private moveNode(path: NodePath, to: NodePath): ConfigText {
    if (isWithin(to, path)) throw new InputError('A node cannot be moved into itself.');
    const nodes = this.nodes(path);
    const ready = this.with(nodes.map((node) => this.splicer.remove(node))).withNodes([to]);
    return ready.with([
      ready.addNodes(
        ready.lastNode(to),
        nodes.map((node) => this.fragment(node)),
      ),
    ]);
  }

  /**
   * Merges sibling nodes that have the same name into the first, and their filters into its
   * `<filters>`.
   */
  private joinNodes(path: NodePath): ConfigText {
    const [, ...twins] = this.nodes(path);
    const contentOf = ({ content }: XmlElement, xml = this.xml): string[] => {
      const span = content && trimSpan(xml, content);
      return span && span.end > span.start ? [fragmentOf(xml, span)] : [];
    };
    const contents = twins.flatMap((twin) => contentOf(twin));
    const alone = this.with(twins.map((twin) => this.splicer.remove(twin)));
    const joined =
      contents.length > 0 ? alone.with([alone.splicer.append(alone.nodes(path)[0], contents)]) : alone;

    const [first, ...others] = childrenNamed(joined.nodes(path)[0], 'filters');
    const filters = others.flatMap((list) => contentOf(list, joined.xml));
    const removals = others.map((list) => joined.splicer.remove(list));
    return joined.with(filters.length > 0 ? [joined.splicer.append(first, filters), ...removals] : removals);
  }
}

function emptyNode(name: string, below: readonly NodePath[]): EmptyNode {
  const children = Array.from(byFirstName(below).values(), (child) => emptyNode(child.name, child.rests));
  return { name: nodeName(name), children };
}

function nodeName(name: string): string {
  if (name.trim() === '') throw new InputError('A node needs a name.');
  return name.trim();
}
