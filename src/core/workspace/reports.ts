import { changesCsv, entriesCsv } from '../preview/report';
import { type ExpectedList, listCsv } from './list-questions';
import type { EntryQuery } from './listing';
import type { BaselineQuery } from './questions';
import type { Workspace } from './workspace';

/** A list to write as CSV. */
export type ReportRequest =
  | { readonly entries: EntryQuery; readonly columns: readonly string[] }
  | { readonly changes: BaselineQuery }
  | { readonly list: ExpectedList };

/** In chunks. A config with errors gets none, since the file could not say that it is stale. */
export function reportOf(workspace: Workspace, request: ReportRequest): Iterable<string> | undefined {
  const { rows } = workspace;
  if (!rows || !workspace.currentPreview) return undefined;
  if ('list' in request) return listCsv(rows, request.list);
  if ('entries' in request) return entriesCsv(rows.reasons, rows.matching(request.entries), request.columns);
  const comparison = workspace.comparedWith(request.changes.against);
  return comparison && changesCsv(comparison.before, rows.reasons, comparison.changed(request.changes));
}
