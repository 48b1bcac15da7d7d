import { Bitset } from '../../directory/bitset';
import { type DryRun, ROOT_NODE } from '../../importers/dry-run/dry-run';
import type { Preview } from '../preview';
import { type Accounts, matchAccounts, UNMATCHED } from './accounts';
import { inSteps } from './in-steps';
import { type Round, roundsFor } from './rounds';

/** All else is a TREE. */
const [TREE, USER, STATICLIST, TYPE_COUNT] = [0, 1, 2, 3];

/** Among entries of the same name, one of the same type comes first, and then one that the preview syncs. */
const PREFERENCES = [
  { sameType: true, syncedOnly: true },
  { sameType: true, syncedOnly: false },
  { sameType: false, syncedOnly: true },
  { sameType: false, syncedOnly: false },
] as const;

export interface Matching {
  /** `UNMATCHED` for the root, and for a node that is not in the export. */
  readonly entryOfNode: Int32Array;
  /** The entries that the client synced. Implied containers have no verdict, so they are left out. */
  readonly synced: Bitset;
}

/** Matches the nodes of a dry run to the entries of one directory, under one root and one set of transforms. */
export class NodeMatcher {
  private readonly byAccount: Bitset;

  private constructor(
    private readonly madeFor: Pick<Preview, 'kinds' | 'root' | 'reshaping'>,
    private readonly accounts: Accounts,
    private readonly rounds: readonly Round[],
    private readonly typeOfNode: Uint8Array,
  ) {
    this.byAccount = new Bitset(accounts.ofEntry.length);
    for (const entry of accounts.entryOfNode) if (entry !== UNMATCHED) this.byAccount.add(entry);
  }

  /** What `earlier` worked out for the same dry run is used again where it still holds. */
  static *of(dryRun: DryRun, preview: Preview, earlier?: NodeMatcher): Generator<void, NodeMatcher> {
    const { kinds, root, reshaping } = preview;
    // Previews share their kinds only if they have the same directory and the same class rows.
    const same = earlier?.madeFor.kinds === kinds ? earlier : undefined;
    if (same?.madeFor.root === root && same.madeFor.reshaping === reshaping) return same;
    const accounts = same?.accounts ?? (yield* matchAccounts(dryRun, preview));
    const types = new Uint8Array(dryRun.size);
    yield* inSteps(accounts.openNodes.length, (at) => {
      const node = accounts.openNodes[at];
      const type = dryRun.type(node);
      types[node] = type === 'USER' ? USER : type === 'STATICLIST' ? STATICLIST : TREE;
    });
    const rounds = yield* roundsFor(dryRun, accounts, preview);
    return new NodeMatcher({ kinds, root, reshaping }, accounts, rounds, types);
  }

  /** Nodes and entries of the same name are paired one to one, so that they agree with this preview as far as possible. */
  match({ directory, kinds, synced, root }: Preview): Matching {
    const { implied, size } = directory;
    const { user, computer, group } = kinds.entries;
    const typeOfEntry = (entry: number): number =>
      user.has(entry) || computer.has(entry) ? USER : group.has(entry) ? STATICLIST : TREE;
    const entryOfNode = this.accounts.entryOfNode.slice();
    const justRoot = Bitset.ofSpan(size, { start: root, end: root + 1 });
    const taken = this.byAccount.or(justRoot);
    const agreeing = synced.or(implied);

    for (const { nodes, entries, keyOfNode, keyOfEntry, keyCount } of this.rounds) {
      let waiting = nodes;
      for (const { sameType, syncedOnly } of PREFERENCES) {
        waiting = waiting.filter((node) => entryOfNode[node] === UNMATCHED);
        if (waiting.length === 0) break;
        // The nodes of one key form a queue, which ends in the root.
        const [firsts, nexts] = [new Int32Array(TYPE_COUNT * keyCount), new Int32Array(entryOfNode.length)];
        for (const node of waiting.toReversed()) {
          const queue = TYPE_COUNT * keyOfNode(node) + (sameType ? this.typeOfNode[node] : 0);
          nexts[node] = firsts[queue];
          firsts[queue] = node;
        }
        for (const entry of entries) {
          if (taken.has(entry) || (syncedOnly && !agreeing.has(entry))) continue;
          const queue = TYPE_COUNT * keyOfEntry(entry) + (sameType ? typeOfEntry(entry) : 0);
          const node = firsts[queue];
          if (node === ROOT_NODE) continue;
          firsts[queue] = nexts[node];
          entryOfNode[node] = entry;
          taken.add(entry);
        }
      }
    }
    return { entryOfNode, synced: taken.without(implied).without(justRoot) };
  }
}
