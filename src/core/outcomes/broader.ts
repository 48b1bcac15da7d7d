import { labelOfTransform } from '../config/transform';
import { describeSpec } from '../filters/spec';
import { type ConfigFilter, typeOf } from '../filters/table';
import { nameInDn } from '../ldap/dn';
import { usualSpelling } from '../ldap/schema/schema';
import type { Preview } from '../preview/preview';
import { counted, joinWords } from '../text/words';
import { branchAllowLists, childAllowLists, withoutAllowList } from './allow-lists';
import { branchesIn, byFilter, byNode, failuresOf, notPassing } from './entry-sets';
import { excludedValues, includerOf, listsOf } from './exceptions';
import { purposeOf } from './filter-notes';
import { isListable, withValues } from './naming';
import { rollingRangeOf } from './obstacles';
import type { Trial } from './trial';

// Ways to include entries that also let others in. Each function returns what it did, in words.

const USUAL_DAYS = [7, 14, 30, 60, 90, 120, 180, 270, 365, 545, 730, 1095, 1825, 3650, 7300];
const MAX_SPOKEN_VALUES = 3;

/** The containers on the way to the entries that are left out, or that are open only for some people. */
export function closedBranches(preview: Preview, entries: readonly number[]): number[] {
  const { tree } = preview.directory;
  const branches = branchesIn(preview);
  const closed = byNode(preview, notPassing(preview, entries)).flatMap(({ scope, entries: children }) => {
    const lists = [...childAllowLists(scope), ...branchAllowLists(scope)];
    const isOpenForSome = (child: number): boolean =>
      lists.some((list) => !branches.has(child) || list.spec.inheritable || purposeOf(list) === 'openedFor');
    return children
      .filter((child) => isOpenForSome(child) || !preview.walk.passed.has(tree.parent(child)))
      .map((child) => tree.parent(child));
  });
  return [...new Set(closed)].filter((branch) => branch !== preview.root).sort((one, other) => one - other);
}

/** Makes each `<within>` that leaves out one of the entries long enough for them, where a usual length is. */
export function lengthenRanges(trial: Trial, entries: readonly number[]): string[] {
  const { preview } = trial;
  return byFilter(failuresOf(preview, notPassing(preview, entries)), rollingRangeOf).flatMap(
    ([filter, failing]) => {
      const spec = USUAL_DAYS.map((days) => ({ ...filter.spec, within: String(days) })).find((longer) => {
        const rule = typeOf(longer).lower([{ ...filter, spec: longer }], preview.plan.ruleContext);
        const { matching } = preview.directory.select(rule.filter);
        return (
          Number(longer.within) > Number(filter.spec.within) && failing.every((entry) => matching.has(entry))
        );
      });
      if (!spec) return [];
      trial.replace(filter, spec);
      return `allow ${counted(Number(spec.within), 'day')} for ${usualSpelling(spec.target)}`;
    },
  );
}

/** Removes the transforms that delete the entries. */
export function removeDeletions(trial: Trial, entries: readonly number[]): string[] {
  const { reshaping, integration } = trial.before;
  const ids = new Set(entries.flatMap((entry) => reshaping?.deletionOf(entry)?.transformId ?? []));
  return Array.from(ids, (id) => {
    trial.removeTransform(id);
    return `remove the transform "${labelOfTransform(integration.transforms[id])}"`;
  });
}

/** Removes, for everyone, whatever leaves the entries out. */
export function removeCauses(trial: Trial, entries: readonly number[]): string[] {
  const { directory, plan } = trial.before;
  const lacking = notPassing(trial.before, entries);
  const spoken = (target: string, values: Iterable<string>): string => {
    const words = Array.from(values, (value) =>
      directory.syntaxOf(target) === 'dn' ? nameInDn(value) : value,
    );
    return `${/^name$/i.test(target) ? '' : `${usualSpelling(target)} `}${joinWords(words, 'and', MAX_SPOKEN_VALUES)}`;
  };
  const done: string[] = [];
  const remove = (filter: ConfigFilter): void => {
    trial.replace(filter, ...withoutAllowList(filter));
    done.push(`remove the filter "${describeSpec(filter.spec, plan.ruleContext).replace(/\.$/, '')}"`);
  };

  for (const [list, failing] of byFilter(failuresOf(trial.before, lacking), listsOf)) {
    const held = excludedValues(trial.before, list, failing);
    if (held.size === 0) continue;
    trial.replace(list, { ...list.spec, exclude: list.spec.exclude.filter((value) => !held.has(value)) });
    done.push(`stop excluding ${spoken(list.spec.target, held)}`);
  }
  for (const [list, failing] of byFilter(failuresOf(trial.preview, lacking), includerOf)) {
    const { spec } = list;
    const values = withValues(
      [],
      failing.flatMap((entry) => directory.read(entry, spec.target).values.filter(isListable).slice(-1)),
    );
    if (values.length === 0) continue;
    trial.replace(list, { ...spec, include: withValues(spec.include, values) });
    done.push(`also keep ${spoken(spec.target, values)}`);
  }
  for (const [filter] of byFilter<ConfigFilter>(failuresOf(trial.preview, lacking), ({ sources }) => sources))
    if (filter.spec.type !== 'attribute' || filter.spec.include.length > 0) remove(filter);
  return done;
}
