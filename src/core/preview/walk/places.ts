import type { Directory } from '../../directory/directory';
import { anyOf, equals } from '../../ldap/syntax/filter';
import { textKey } from '../../ldap/values/text';
import type { Plan, Scope } from './plan';
import { Region } from './region';
import type { Subtree } from '../scenario';
import { parentsBelow, scopeBelow } from './walk';

/** Where the config's nodes lie in the directory, whatever the filters say. */
export class Places {
  /** The entries whose children each scope applies to. */
  private readonly entries = new Map<Scope, number[]>();
  private readonly subtrees = new Map<Scope, Subtree>();

  constructor(
    private readonly directory: Directory,
    root: number,
    plan: Plan,
  ) {
    const { tree } = directory;
    const scopes = new Map<number, Scope>();
    const place = (entry: number, scope: Scope): void => {
      scopes.set(entry, scope);
      if (!this.entries.has(scope)) this.entries.set(scope, []);
      this.entries.get(scope)?.push(entry);
    };
    place(root, plan.root);
    for (const parent of parentsBelow(directory, root))
      place(parent, scopeBelow(directory, scopes.get(tree.parent(parent)) ?? plan.root, parent));

    // The other nodes may name entries without children. One search finds them all.
    const unplaced = new Set([...plan.root.withDescendants()].filter((scope) => !this.entries.has(scope)));
    const named = anyOf(Array.from(unplaced, ({ nodes }) => equals('name', nodes[0].name)));
    for (const entry of unplaced.size > 0 ? directory.select(named).matching.toArray() : []) {
      const scope = scopes.get(tree.parent(entry))?.children.get(textKey(tree.name(entry)));
      if (scope && unplaced.has(scope)) place(entry, scope);
    }
  }

  /** The entries that a node names, empty containers included. */
  entriesOf(scope: Scope): readonly number[] {
    return this.entries.get(scope) ?? [];
  }

  /** The entries that these scopes apply to directly. */
  childrenIn(scopes: readonly Scope[]): Region {
    const { tree } = this.directory;
    return new Region(scopes.flatMap((scope) => this.entriesOf(scope).map((entry) => tree.children(entry))));
  }

  /** The containers that a node names, with all that is below them. */
  subtreeOf(scope: Scope): Subtree {
    const subtree = this.subtrees.get(scope) ?? this.subtreeBelow(this.entriesOf(scope));
    this.subtrees.set(scope, subtree);
    return subtree;
  }

  /** None of the entries may lie below another. */
  subtreeBelow(tops: readonly number[]): Subtree {
    return { tops, region: new Region(tops.map((top) => this.directory.tree.descendants(top))) };
  }
}
