import type { Fit } from '../../preview/dry-run/fit';
import type { EntryListName, Reconciliation, UnknownNode } from '../../preview/dry-run/reconciliation';
import type { Span } from '../../text/span';
import type { Steps } from './answers';
import { type ListedEntry, type RowWindow, windowOf } from '../views/entry-rows';
import type { Workspace } from '../workspace';

export type DryRunList = EntryListName | 'notInExport';

export interface DryRunSummary {
  /** The assumptions that it offers are valid only for this revision. */
  readonly revision: number;
  readonly counts: Readonly<Record<DryRunList | 'shared', number>>;
  readonly fit: Fit;
  readonly cautions: readonly string[];
}

export interface DifferingEntry extends ListedEntry {
  readonly why: string;
}

function* reconciled({ rows, reconciler }: Workspace): Steps<Reconciliation | undefined> {
  return rows && reconciler && (yield* reconciler.reconcile(rows.preview));
}

/** The code that compares comes with the dry run, so none of it is part of the first screen. */
export const DRY_RUN_QUESTIONS = {
  *dryRunSummary(workspace: Workspace): Steps<DryRunSummary | undefined> {
    const found = yield* reconciled(workspace);
    if (!found) return undefined;
    const counts = {
      shared: found.shared.count(),
      clientOnly: found.clientOnly.count(),
      previewOnly: found.previewOnly.count(),
      otherLineage: found.otherLineage.count(),
      notInExport: found.notInExport.length,
    };
    return { revision: workspace.revision, counts, fit: found.fit, cautions: found.cautions };
  },

  *differingEntries(
    workspace: Workspace,
    list: EntryListName,
    span: Span,
  ): Steps<RowWindow<DifferingEntry> | undefined> {
    const { rows } = workspace;
    const found = yield* reconciled(workspace);
    if (!found || !rows) return undefined;
    const entries = rows.ordered(`dry run: ${list}`, () => found[list]);
    return windowOf(entries, span, (entry) => ({ ...rows.row(entry), why: found.why(entry) }));
  },

  *unknownNodes(workspace: Workspace, span: Span): Steps<RowWindow<UnknownNode> | undefined> {
    const found = yield* reconciled(workspace);
    return found && windowOf(found.notInExport, span, (node) => found.unknownNode(node));
  },
};
