import { Bytes } from '../../directory/columns/bytes';
import { Dictionary, NOT_FOUND } from '../../directory/columns/dictionary';
import { type DryRun, ROOT_NODE } from '../../importers/dry-run/dry-run';
import { textKey } from '../../ldap/values/text';
import { hierarchyNameOf } from '../logins';
import type { Preview } from '../preview';
import { type Accounts, NO_ACCOUNT } from './accounts';
import { inSteps } from './in-steps';

const UNSEEN = -2;

/** A node and an entry of a round may be matched if they have the same key. */
export interface Round {
  readonly nodes: Int32Array;
  readonly entries: Int32Array;
  readonly keyOfNode: (node: number) => number;
  readonly keyOfEntry: (entry: number) => number;
  readonly keyCount: number;
}

/** Numbers the distinct pairs of integers. */
class PairCodes {
  private readonly codes = new Dictionary();
  private readonly pair = Bytes.ofLength(8);

  get count(): number {
    return this.codes.values.length;
  }

  intern(first: number, second: number): number {
    return this.codes.intern(this.bytesOf(first, second), 0, 8);
  }

  find(first: number, second: number): number {
    return this.codes.find(this.bytesOf(first, second), 0, 8);
  }

  private bytesOf(first: number, second: number): Bytes {
    this.pair.view.setInt32(0, first);
    this.pair.view.setInt32(4, second);
    return this.pair;
  }
}

/** Works a number out once for each index, from those of other indexes if need be. */
function remembered(size: number, work: (index: number) => number): (index: number) => number {
  const known = new Int32Array(size).fill(UNSEEN);
  return (index) => (known[index] === UNSEEN ? (known[index] = work(index)) : known[index]);
}

/**
 * The ways to match the nodes that no account matched, the surest first. A place is a path of names from the root, so
 * the contents of two containers with one name share their places. Filters and assumptions change none of this.
 */
export function* roundsFor(dryRun: DryRun, accounts: Accounts, preview: Preview): Generator<void, Round[]> {
  const { tree, size } = preview.directory;
  const { ofNode, ofEntry, holders, openNodes, openEntries } = accounts;
  const [names, places] = [new Dictionary(), new PairCodes()];
  const rootPlace = places.intern(NOT_FOUND, NOT_FOUND);
  const placeOfNode: (node: number) => number = remembered(dryRun.size, (node) =>
    node === ROOT_NODE
      ? rootPlace
      : places.intern(placeOfNode(dryRun.parent(node)), names.internText(textKey(dryRun.name(node)))),
  );
  yield* inSteps(openNodes.length, (at) => placeOfNode(openNodes[at]));

  const nameOf = remembered(size, (entry) => names.findText(textKey(hierarchyNameOf(preview, entry))));
  const placing = (parentOf: (entry: number) => number): ((entry: number) => number) => {
    const placeOf: (entry: number) => number = remembered(size, (entry) => {
      if (entry === preview.root) return rootPlace;
      const above = preview.isBelowRoot(entry) ? placeOf(parentOf(entry)) : NOT_FOUND;
      return above === NOT_FOUND ? above : places.find(above, nameOf(entry));
    });
    return placeOf;
  };
  const before = placing((entry) => tree.parent(entry));
  const placings = preview.reshaping ? [placing((entry) => preview.parentAfter(entry)), before] : [before];
  for (const placeOf of placings) yield* inSteps(openEntries.length, (at) => placeOf(openEntries[at]));

  const round = (
    nodes: Int32Array,
    keyOfNode: Round['keyOfNode'],
    keyOfEntry: Round['keyOfEntry'],
    keyCount: number,
  ): Round => {
    const entries = nodes.length > 0 ? openEntries.filter((entry) => keyOfEntry(entry) >= 0) : nodes;
    return { nodes, entries, keyOfNode, keyOfEntry, keyCount };
  };
  // An account may repeat in an export of several domains.
  const sharing = openNodes.filter((node) => ofNode[node] !== NO_ACCOUNT && holders[ofNode[node]] > 0);
  const pairs = new PairCodes();
  const pairOf = (node: number): number => pairs.intern(ofNode[node], placeOfNode(node));
  sharing.forEach(pairOf);
  const withAccount = openNodes.filter((node) => ofNode[node] !== NO_ACCOUNT);
  const withoutAccount = openNodes.filter((node) => ofNode[node] === NO_ACCOUNT);
  return [
    ...placings.map((placeOf) =>
      round(sharing, pairOf, (entry) => pairs.find(ofEntry[entry], placeOf(entry)), pairs.count),
    ),
    round(
      sharing,
      (node) => ofNode[node],
      (entry) => ofEntry[entry],
      accounts.count,
    ),
    ...placings.flatMap((placeOf) => [
      round(
        withAccount,
        placeOfNode,
        (entry) => (ofEntry[entry] === NO_ACCOUNT ? placeOf(entry) : NOT_FOUND),
        places.count,
      ),
      round(withoutAccount, placeOfNode, placeOf, places.count),
    ]),
  ].filter(({ entries }) => entries.length > 0);
}
