import { treeOf } from '../filters/ldap-filter';
import type { Preview } from '../preview/preview';
import { choicesAt, choosesNobody, lifted, rostersAt } from './choice';
import { ancestorsOf, branchesIn, byNode, setOf, subtreesOf } from './entry-sets';
import { makeExceptions } from './exceptions';
import { liftIdleChoices, narrow, waysTo } from './narrow';
import type { Trial } from './trial';

/** The entries, and the containers on the way to them, that do not pass now. */
export function lackingFor(preview: Preview, entries: readonly number[]): number[] {
  return [...new Set([...ancestorsOf(preview, entries), ...entries])].filter(
    (entry) => entry !== preview.root && !preview.walk.passed.has(entry),
  );
}

/** The entries, and every branch below them that a transform does not remove with all in it. */
export function withBranchesBelow(preview: Preview, entries: readonly number[]): number[] {
  const { directory, reshaping, syncable } = preview;
  const canCome = (branch: number): boolean =>
    !reshaping?.removed.has(branch) || syncable.count(directory.tree.descendants(branch)) > 0;
  const below = subtreesOf(preview, entries).and(branchesIn(preview)).toArray().filter(canCome);
  return [...new Set([...entries, ...below])];
}

/**
 * Lets the entries in, with the containers on the way and nothing else that lies in those. An open branch loses
 * its choice among its children. A closed one keeps it, and so comes back as it was, unless it is to come `whole`.
 */
export function letIn(trial: Trial, entries: readonly number[], whole = false): void {
  const { before } = trial;
  const { tree } = before.directory;
  const allBranches = branchesIn(before);
  const branches = entries.filter((entry) => allBranches.has(entry));
  const freed = new Set(branches.filter((branch) => whole || before.scenario.enters(branch)));
  for (const { scope } of byNode(before, freed, (entry) => entry))
    for (const choice of choicesAt(scope)) trial.replace(choice, ...lifted(choice));
  const unguarded = liftRosters(trial, branches, freed);

  const lacking = lackingFor(trial.preview, entries);
  for (const { scope, entries: children } of byNode(trial.preview, lacking)) {
    for (const filter of scope.own.filter(choosesNobody)) {
      trial.replace(filter);
      for (const child of children) unguarded.add(tree.parent(child));
    }
  }
  makeExceptions(trial, lacking);
  liftIdleChoices(trial, [...new Set(lacking.map((entry) => tree.parent(entry)))]);

  const { containers } = waysTo(before, entries);
  for (const container of containers) if (!before.scenario.enters(container)) unguarded.add(container);
  narrow(trial, [...unguarded], setOf(before, lackingFor(before, entries)).or(before.walk.passed));
}

/**
 * A roster cannot leave one branch below it free, so it goes. Gives the other containers that it held for. A closed
 * branch whose people it still names is left to it.
 */
function liftRosters(trial: Trial, branches: readonly number[], freed: ReadonlySet<number>): Set<number> {
  const { before } = trial;
  const { directory } = before;
  const rosters = branches.flatMap((branch) =>
    rostersAt(before.scopeOf(branch)).filter(
      ({ spec }) =>
        freed.has(branch) ||
        directory.select(treeOf(spec)).matching.count(directory.tree.children(branch)) === 0,
    ),
  );
  const containers = [...new Set(rosters)].flatMap((roster) => {
    trial.replace(roster);
    const below = subtreesOf(before, before.places.entriesOf(before.plan.scopeAt(roster.path)));
    return [
      ...directory.tree.parents.filter(
        (one) => below.has(one) && before.scenario.enters(one) && !freed.has(one),
      ),
    ];
  });
  return new Set(containers);
}
