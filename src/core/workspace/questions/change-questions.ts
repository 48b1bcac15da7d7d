import type { Integration } from '../../config/model';
import { type Effect, isError } from '../../config/problem';
import type { Directory } from '../../directory/directory';
import { type Loss, NO_EXPORT, type Uncounted } from '../../document/guard';
import type { IntegrationChange } from '../../document/integration-changes';
import { lossIn, measureLoss } from '../../document/loss';
import { Comparison, sideIn, sideOf, underOwnRoot } from '../../preview/changes/comparison';
import { ExportMatch } from '../../preview/changes/export-match';
import { possiblyLostIn } from '../../preview/changes/possibly-lost';
import { renamedBranches } from '../../preview/changes/renames';
import { Preview } from '../../preview/preview';
import { oncePer } from '../../common/cache';
import type { Span } from '../../text/span';
import type { Steps } from './answers';
import type { Breakdown } from '../views/breakdown';
import {
  type BranchChange,
  type ChangeByCause,
  type ChangedEntry,
  type ChangeQuery,
  ChangeRows,
} from '../changes/change-rows';
import { type ChangeCount, countChange, headlineOf, type NamedChange } from '../changes/change-counts';
import type { RowWindow } from '../views/entry-rows';
import { type RenameToFollow, renamesToFollow } from '../changes/follow-renames';
import type { BaselineName, Workspace } from '../workspace';

/** What the present config and export are compared with: another config, or the opened config on an earlier export. */
export type Against = BaselineName | 'export';

export interface BaselineQuery extends ChangeQuery {
  readonly against: Against;
}

export interface Changes {
  readonly total: ChangeCount;
  readonly moved: number;
  readonly branches: readonly BranchChange[];
  /** Only between two exports. */
  readonly causes: readonly ChangeByCause[];
}

export interface ExportRenames {
  readonly revision: number;
  /** The first of the branches that were renamed or moved, as sentences. */
  readonly branches: readonly string[];
  readonly branchCount: number;
  readonly toFollow: readonly RenameToFollow[];
}

const MAX_RENAMES = 50;

/** By the earlier export and then the later one, so that a match is kept only while both are open. */
const matchOf = oncePer((earlier: Directory) =>
  oncePer((later: Directory) => new ExportMatch(earlier, later)),
);
const changeRowsOf = oncePer<Workspace, Map<Against, ChangeRows | undefined>>(() => new Map());

export function exportMatchIn({ directory, earlierDirectory }: Workspace): ExportMatch | undefined {
  if (!directory || !earlierDirectory) return undefined;
  return matchOf(earlierDirectory)(directory);
}

function compareExports(workspace: Workspace): Comparison | undefined {
  const { input, integration } = workspace;
  const match = exportMatchIn(workspace);
  if (!match?.isSameDirectory || !integration) return undefined;
  const settings = { ...input.settings, today: input.earlierDay ?? input.settings.today };
  const opened = input.baselines.opened ?? integration;
  const own = sideOf(match.earlier, opened, underOwnRoot(settings, opened));
  const comparison = new Comparison(
    own,
    workspace.sideUnder(underOwnRoot(input.settings, integration)) ?? own,
    match,
  );
  if (own.preview || comparison.after.preview) return comparison;
  const after = workspace.sideUnder(input.settings);
  return after?.preview && new Comparison(sideOf(match.earlier, opened, settings), after, match);
}

/** `undefined` where the two cannot be compared. */
export function changeRowsIn(workspace: Workspace, against: Against): ChangeRows | undefined {
  const known = changeRowsOf(workspace);
  if (!known.has(against)) {
    const comparison = against === 'export' ? compareExports(workspace) : workspace.comparedWith(against);
    known.set(against, comparison && new ChangeRows(comparison, workspace.rows));
  }
  return known.get(against);
}

export const CHANGE_QUESTIONS = {
  /** The gains and losses since the earlier export, for the header. */
  sinceEarlierExport(
    workspace: Workspace,
  ): (NamedChange & { possiblyLost: number }) | 'different directories' | undefined {
    if (exportMatchIn(workspace)?.isSameDirectory === false) return 'different directories';
    const rows = changeRowsIn(workspace, 'export');
    return rows && { ...headlineOf(rows.comparison), possiblyLost: possiblyLostIn(rows.comparison).count() };
  },

  /** `null` where the two cannot be compared. */
  changes(workspace: Workspace, query: BaselineQuery): Changes | null {
    const rows = changeRowsIn(workspace, query.against);
    if (!rows) return null;
    return {
      total: rows.total(query),
      moved: rows.moved(query).count(),
      branches: rows.branches(query),
      causes: rows.comparison.match ? rows.causes(query) : [],
    };
  },

  changesBy(
    workspace: Workspace,
    query: BaselineQuery,
    attribute: string,
    limit: number,
  ): Breakdown | undefined {
    return changeRowsIn(workspace, query.against)?.breakdown(query, attribute, limit);
  },

  changedEntries(
    workspace: Workspace,
    query: BaselineQuery,
    span: Span,
  ): RowWindow<ChangedEntry> | undefined {
    return changeRowsIn(workspace, query.against)?.rows(query, span);
  },

  /** The losses that the check before saving would find in the comparison that the Changes tab shows. */
  *lossAgainst(workspace: Workspace, against: Against): Steps<Loss | undefined> {
    yield;
    const rows = changeRowsIn(workspace, against);
    return rows && lossIn(rows.comparison);
  },

  *renames(workspace: Workspace): Steps<ExportRenames | undefined> {
    yield;
    const { revision, integration, input } = workspace;
    const match = exportMatchIn(workspace);
    if (!match?.isSameDirectory) return undefined;
    const branches = renamedBranches(match).map(({ text }) => text);
    const isValid = integration && input.parsed.errors.length === 0;
    const toFollow = isValid
      ? renamesToFollow(match, integration, input.settings.root).slice(0, MAX_RENAMES)
      : [];
    return { revision, branches: branches.slice(0, MAX_RENAMES), branchCount: branches.length, toFollow };
  },

  /** What another version of the chosen integration would do to the users. Without a preview, all of them are gained. */
  *effectOf(workspace: Workspace, integration: Integration): Steps<Effect | undefined> {
    yield;
    const after = workspace.previewOf(integration);
    if (!(after instanceof Preview)) return undefined;
    const { directory, settings } = after;
    const before = workspace.rows?.preview;
    const { users } = new Comparison(before ? sideIn(before) : { directory, settings }, sideIn(after));
    return countChange(users);
  },

  /** The users that a change would lose. A root from the settings applies only to the chosen integration, and only if it has no root. */
  loss(
    { directory, input: { settings } }: Workspace,
    change: IntegrationChange,
    isChosen: boolean,
  ): Loss | Uncounted {
    return directory
      ? measureLoss(change, directory, isChosen ? settings : { ...settings, root: '' })
      : NO_EXPORT;
  },

  /** Whether it is certain that no integration of the file would sync a user from this export. */
  syncsNobody(
    { directory, input: { settings } }: Workspace,
    integrations: readonly Integration[],
    chosen: number,
  ): boolean {
    return integrations.every((integration, index) => {
      if (!integration.isReading) return true;
      if (!directory || integration.problems.some(isError)) return false;
      const own = underOwnRoot(index === chosen ? settings : { ...settings, root: '' }, integration);
      return sideOf(directory, integration, own).preview?.syncedUsers.isEmpty() ?? false;
    });
  },
};
