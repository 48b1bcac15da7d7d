import { type CertaintyOffer, certaintySteps } from '../../checks/certainty';
import type { NodePath } from '../../filters/path';
import { type LeftOut, leftOutBy } from '../../preview/reasons/causes';
import type { Doubt } from '../../preview/doubts/doubts';
import { type FilterOrValue, impactOf } from '../../preview/reasons/impact';
import { collecting, type FoundProblem, type OfferedFix, type Steps } from './answers';
import type { TreeBranch } from '../views/branches';
import { headlineOf, nameChange, type NamedChange } from '../changes/change-counts';
import type { ListedEntry, Summary } from '../views/entry-rows';
import { OVERVIEW_QUESTIONS } from './overview-questions';
import { TRANSFORM_QUESTIONS } from './transform-questions';
import type { Workspace } from '../workspace';

export interface Outcome {
  readonly summary?: Summary;
  /** Since the file was opened. */
  readonly change?: NamedChange;
  /** Why a valid config still gets no preview. */
  readonly failure?: string;
}

export interface Uncertainty {
  readonly entries: number;
  readonly causes: readonly (Omit<Doubt, 'entries'> & { readonly count: number })[];
}

export interface Findings {
  readonly problems: readonly FoundProblem[];
  readonly offers: readonly (CertaintyOffer & { readonly fix: OfferedFix })[];
}

/** The questions that the first screen asks. The worker fetches the code for all others later. */
export const FIRST_QUESTIONS = {
  ...OVERVIEW_QUESTIONS,
  ...TRANSFORM_QUESTIONS,

  outcome(workspace: Workspace): Outcome {
    const { rows, failure } = workspace;
    const comparison = workspace.comparedWith('opened');
    return {
      summary: rows?.summary(),
      change: comparison && headlineOf(comparison),
      failure: failure?.message,
    };
  },

  *uncertainty({ rows }: Workspace): Steps<Uncertainty> {
    const doubts = rows ? yield* rows.findDoubts() : [];
    const causes = doubts.map(({ entries, ...doubt }) => ({ ...doubt, count: entries.count() }));
    return { entries: rows?.preview.uncertain.count() ?? 0, causes };
  },

  *findings(workspace: Workspace): Steps<Findings> {
    const { currentPreview, revision } = workspace;
    const problems = yield* workspace.problems();
    const offers = currentPreview ? yield* collecting(certaintySteps(currentPreview)) : [];
    return { problems, offers: offers.map((offer) => ({ ...offer, fix: { ...offer.fix, revision } })) };
  },

  branches({ rows }: Workspace, expanded: readonly string[]): TreeBranch | undefined {
    return rows?.containers.branches(rows.preview, new Set(expanded));
  },

  /** The containers that a path below the root names. */
  containersAt({ rows }: Workspace, path: NodePath): ListedEntry[] {
    return rows && path.length > 0
      ? rows.containers.entriesAt(rows.preview.root, path).map((entry) => rows.row(entry))
      : [];
  },

  *leftOutBy(workspace: Workspace, filterId: number): Steps<LeftOut | undefined> {
    yield;
    const preview = workspace.currentPreview;
    return preview && leftOutBy(preview, filterId);
  },

  /** What removing a filter, or one of its values, would change. */
  *impact(workspace: Workspace, part: FilterOrValue): Steps<NamedChange | undefined> {
    yield;
    const preview = workspace.currentPreview;
    return preview && nameChange(preview, impactOf(preview, part));
  },
};
