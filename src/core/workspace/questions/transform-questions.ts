import { EVERY_CHILD, stepsOf } from '../../config/transform';
import type { NodePath } from '../../filters/path';
import { textKey } from '../../ldap/values/text';
import { branchesIn } from '../../outcomes/entry-sets';
import { entriesTransformed } from '../../preview/reasons/impact';
import { nameKeyOf } from '../../preview/walk/walk';
import type { Workspace } from '../workspace';

/** What one transform does to the tree that the filters leave. */
export interface TransformEffect {
  /** All that it moves or removes, with the contents of containers. */
  readonly entries: number;
  readonly users: number;
  /** Targets that a move leaves alone, as it would lift them above the root. */
  readonly skipped: number;
  /** Whether it does anything. A container that the export only implies is no entry. */
  readonly matches: boolean;
}

export interface TargetSuggestion {
  readonly value: string;
  /** How many containers it names. */
  readonly places: number;
}

/** The node that holds a transform. Its target is a path from there. */
export interface TransformReach {
  readonly path: NodePath;
  readonly inheritable: boolean;
}

const MAX_SUGGESTED = 30;

export const TRANSFORM_QUESTIONS = {
  transformEffect({ currentPreview: preview }: Workspace, id: number): TransformEffect | undefined {
    if (!preview?.reshaping) return undefined;
    const entries = entriesTransformed(preview, id).and(preview.inScope);
    return {
      entries: entries.count(),
      users: entries.and(preview.kinds.entries.user).count(),
      skipped: preview.reshaping.skippedBy(id).and(preview.walk.passed).count(),
      matches: !preview.reshaping.targetsOf(id).and(preview.walk.passed).isEmpty(),
    };
  },

  /** Completes the last step of a target with the containers that the filters keep, by their places in the directory. */
  targetSuggestions(
    { rows }: Workspace,
    { path, inheritable }: TransformReach,
    typed: string,
  ): TargetSuggestion[] {
    if (!rows) return [];
    const { preview, containers } = rows;
    const { directory, root } = preview;
    const { tree } = directory;
    const steps = stepsOf(typed);
    const begun = textKey(steps.pop() ?? '');
    const upwards = steps.map(textKey).reverse();
    const starts = new Set(containers.entriesAt(root, path));
    const below = inheritable ? containers.within(root, path) : undefined;
    const isReached = (entry: number): boolean => {
      let at = tree.parent(entry);
      for (const step of upwards) {
        if (at === root || (step !== EVERY_CHILD && step !== nameKeyOf(directory, at))) return false;
        at = tree.parent(at);
      }
      return starts.has(at) || (below?.has(at) ?? false);
    };
    const found = new Map<string, { entry: number; places: number }>();
    for (const entry of branchesIn(preview).and(preview.walk.passed).toArray()) {
      const key = nameKeyOf(directory, entry);
      // A name with these characters cannot be written in a target.
      if (key.includes(begun) && !/[/*]/.test(key) && isReached(entry))
        found.set(key, { entry, places: (found.get(key)?.places ?? 0) + 1 });
    }
    const rank = (key: string): number => Number(!key.startsWith(begun));
    return [...found]
      .sort(
        ([one, a], [other, b]) => rank(one) - rank(other) || b.places - a.places || one.localeCompare(other),
      )
      .slice(0, MAX_SUGGESTED)
      .map(([, { entry, places }]) => ({ value: [...steps, tree.name(entry)].join('/'), places }));
  },
};
