import { entriesCsv } from '../../preview/csv/report';
import { type BaselineQuery, changeRowsIn } from '../questions/change-questions';
import { type ExpectedList, listCsv } from '../questions/list-questions';
import type { EntryQuery } from '../views/entry-query';
import { pageReport, type PageReportRequest } from './page-report';
import type { Workspace } from '../workspace';

/** A list to write as CSV, or the HTML report. */
export type ReportRequest =
  | { readonly entries: EntryQuery; readonly columns: readonly string[] }
  | { readonly changes: BaselineQuery }
  | { readonly list: ExpectedList }
  | { readonly html: PageReportRequest };

/** The report's text, in chunks. There is none while the config has errors, since it would be out of date. */
export function reportOf(
  workspace: Workspace,
  request: ReportRequest,
): Iterable<string | Uint8Array<ArrayBuffer>> | undefined {
  const { rows, input } = workspace;
  if (input.parsed.errors.length > 0) return undefined;
  if ('list' in request) return rows && listCsv(rows, request.list);
  if ('entries' in request)
    return rows && entriesCsv(rows.reasons, rows.matching(request.entries), request.columns);
  if ('changes' in request) return changeRowsIn(workspace, request.changes.against)?.csv(request.changes);
  const report = pageReport(workspace, request.html);
  return report === undefined ? report : [report];
}
