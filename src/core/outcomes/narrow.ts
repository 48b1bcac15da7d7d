import type { Integration } from '../config/model';
import type { Bitset } from '../directory/bitset';
import { STAR } from '../filters/merge';
import { pathKey } from '../filters/path';
import { isOfType } from '../filters/table';
import { textKey } from '../ldap/text';
import type { Plan, Scope } from '../preview/plan';
import type { Preview } from '../preview/preview';
import { choicesAt, choose, enrol, isForChildren, lifted, nameListsAt } from './choice';
import { ancestorsOf, byNode, childrenOf, setOf, subtreesOf } from './entry-sets';
import { excludeByName, mayPass, unname } from './leave-out';
import { Names } from './naming';
import type { Trial } from './trial';

const itself = (entry: number): number => entry;

/** With more nodes than this, a branch's choices are hard to read, and each is a search of its own to preview. */
const MAX_CHOICES_IN_BRANCH = 50;

/** Drops the children of these containers that are not to be kept. A node gets a choice only where it needs one. */
export function narrow(trial: Trial, containers: readonly number[], keep: Bitset): void {
  if (containers.length === 0) return;
  const { preview } = trial;
  const { tree } = preview.directory;
  const children = childrenOf(preview, containers);
  const [kept, surplus] = [
    children.and(keep).and(preview.walk.passed),
    children.and(mayPass(preview)).without(keep),
  ];
  const crowded = containers.filter((container) => surplus.count(tree.children(container)) > 0);
  const names = new Names(preview, [...kept.toArray()]);

  // What is written for one container also holds in a same-named one, which may have to stay as it is.
  const narrowed = new Set(containers);
  const leaving = subtreesOf(preview, [...tree.parents.filter((one) => surplus.has(one))]);
  const others = [...tree.parents].filter(
    (one) =>
      preview.isBelowRoot(one) && preview.scenario.enters(one) && !narrowed.has(one) && !leaving.has(one),
  );
  const keyOf = (entry: number): string => pathKey(preview.pathOf(entry));
  const otherNodes = new Set(others.map(keyOf));
  const besideTwins = new Set(containers.filter((container) => otherNodes.has(keyOf(container))));

  // A roster is for a branch in which every container is narrowed.
  const mixed = new Set([preview.root, ...ancestorsOf(preview, [...others, ...besideTwins]), ...besideTwins]);
  const mixedNodes = new Set(Array.from(mixed, keyOf));
  const isUniform = (entry: number): boolean => narrowed.has(entry) && !mixedNodes.has(keyOf(entry));
  const crowdedSet = setOf(preview, crowded);
  const large = byNode(
    preview,
    containers.filter((one) => isUniform(one) && !isUniform(tree.parent(one))),
    itself,
  ).filter(({ entries }) =>
    entries.some((top) => crowdedSet.count(tree.descendants(top)) > MAX_CHOICES_IN_BRANCH),
  );
  for (const node of large) {
    const below = subtreesOf(preview, node.entries).without(setOf(preview, node.entries));
    enrol(trial, { ...node, entries: [...kept.and(below).toArray()] }, names);
  }

  const enrolled = subtreesOf(
    preview,
    large.flatMap(({ entries }) => entries),
  );
  const keptAt = new Map(
    byNode(preview, kept.toArray()).map(({ path, entries }) => [pathKey(path), entries]),
  );
  for (const node of byNode(
    preview,
    crowded.filter((one) => !besideTwins.has(one) && !enrolled.has(one)),
    itself,
  ))
    choose(trial, { ...node, entries: keptAt.get(pathKey(node.path)) ?? [] }, names);
  const rest = childrenOf(preview, besideTwins).and(surplus);
  if (!rest.isEmpty()) excludeByName(trial, [...rest.toArray()]);
}

/** The containers on the way to some entries that lie in none of them, and all that "only these" keeps. */
export function waysTo(preview: Preview, entries: readonly number[]): { containers: number[]; keep: Bitset } {
  const keep = subtreesOf(preview, entries);
  const containers = ancestorsOf(preview, entries).filter((entry) => !keep.has(entry));
  for (const container of containers) keep.add(container);
  return { containers, keep };
}

/**
 * Drops all that lies neither in these entries nor on the way to one. A name that the new choice makes needless
 * leaves its exclude list, unless the file had it there when it was opened.
 */
export function keepOnly(trial: Trial, entries: readonly number[], opened: Integration): void {
  const { before } = trial;
  const { containers, keep } = waysTo(before, entries);
  const entered = containers.filter((container) => before.scenario.enters(container));
  const nodes = byNode(before, entered, itself);
  const leaving = childrenOf(before, entered).and(before.walk.passed).without(keep);
  unname(
    trial,
    nodes.map(({ scope }) => scope),
    leaving,
    false,
  );
  narrow(trial, entered, keep);

  const original = new Set(
    opened.filters
      .filter((filter) => isOfType(filter, 'attribute'))
      .flatMap(({ path, spec }) => spec.exclude.map((value) => pathKey([...path, value]))),
  );
  const { plan, directory } = trial.preview;
  const wished = new Set([...entries, ...containers].map((entry) => textKey(directory.tree.name(entry))));
  for (const { path } of nodes) {
    const scope = plan.scopeAt(path);
    if (!choicesAt(scope).some((choice) => trial.isChanged(choice))) continue;
    for (const list of nameListsAt(scope).filter(({ spec }) => isForChildren(spec))) {
      const exclude = list.spec.exclude.filter(
        (value) =>
          value.includes(STAR) || wished.has(textKey(value)) || original.has(pathKey([...path, value])),
      );
      if (exclude.length < list.spec.exclude.length) trial.replace(list, { ...list.spec, exclude });
    }
  }
}

/** Lifts each choice at these containers that was changed, and now keeps nobody out under any reading. */
export function liftIdleChoices(trial: Trial, containers: readonly number[]): void {
  const { preview } = trial;
  const { directory } = preview;
  for (const { path, scope } of byNode(preview, containers, itself)) {
    const choice = choicesAt(scope).find((filter) => trial.isChanged(filter));
    if (!choice) continue;
    const children = childrenOf(preview, preview.places.entriesOf(scope));
    const passing = ({ rules }: Scope): number =>
      rules.reduce((left, { filter }) => left.and(directory.select(filter).possible), children).count();
    const isIdleIn = (plan: Plan): boolean => {
      const here = plan.scopeAt(path);
      return passing(here) === passing(here.with(new Map([[choice, lifted(choice)]])));
    };
    if (
      isIdleIn(preview.plan) &&
      [...preview.others.readings()].every(({ scenario }) => isIdleIn(scenario.plan))
    )
      trial.replace(choice, ...lifted(choice));
  }
}
