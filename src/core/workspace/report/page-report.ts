import type { Integration } from '../../config/model';
import { FileComparison, type IntegrationPair, pairsOf } from '../../document/file-comparison';
import { isIncomplete, limitsOfPage } from '../../document/guard';
import { Comparison, sideOf, underOwnRoot } from '../../preview/changes/comparison';
import type { RemovalLimits } from '../../preview/changes/difference';
import { runToEnd } from '../questions/answers';
import { exportMatchIn } from '../questions/change-questions';
import { type ExpectedList, LIST_QUESTIONS } from '../questions/list-questions';
import type { Workspace } from '../workspace';
import { changeReport, type ReportedFiles } from './change-report';
import { configReport } from './config-report';

/** A config with an export. No integration has errors. */
export interface PageFiles extends Omit<ReportedFiles, 'day'> {
  readonly integrations: readonly Integration[];
}

/** What the page knows, and its worker does not, of the report that is wanted. */
export interface PageReportRequest {
  readonly now: PageFiles;
  /** Which of those integrations is chosen, from 0. */
  readonly chosen: number;
  readonly lists: readonly ExpectedList[];
  /** Absent for the report of the config alone. */
  readonly change?: {
    readonly before: PageFiles;
    readonly usesEarlierExport: boolean;
    readonly limits: RemovalLimits;
  };
}

/** `undefined` where there is nothing to report on. */
export function pageReport(
  workspace: Workspace,
  { now, chosen, lists, change }: PageReportRequest,
): string | undefined {
  const { rows, directory, input } = workspace;
  if (!change) {
    const scores = LIST_QUESTIONS.listScores(workspace, lists) ?? [];
    return (
      rows &&
      configReport({
        ...now,
        rows,
        integrationNumber: now.integrations.length > 1 ? chosen + 1 : undefined,
        problems: runToEnd(workspace.problems()),
        lists: scores.map((score, index) => ({ expectation: lists[index].expectation, score })),
      })
    );
  }
  if (!directory) return undefined;
  const { before, usesEarlierExport, limits } = change;
  const match = usesEarlierExport ? exportMatchIn(workspace) : undefined;
  if (match && !match.isSameDirectory) return undefined;
  const { today } = input.settings;
  const earlierDay = (match && input.earlierDay) ?? today;
  const compare = (pair: IntegrationPair): Comparison => {
    const settings =
      pair.after === now.integrations[chosen] ? input.settings : { ...input.settings, root: '' };
    return new Comparison(
      sideOf(
        match?.earlier ?? directory,
        pair.before,
        underOwnRoot({ ...settings, today: earlierDay }, pair.before),
      ),
      sideOf(directory, pair.after, underOwnRoot(settings, pair.after)),
      match,
    );
  };
  const files = new FileComparison(
    pairsOf(before.integrations, now.integrations),
    compare,
    isIncomplete({ warnings: [...before.exportWarnings, ...now.exportWarnings] }),
  );
  return changeReport(files, { ...before, day: earlierDay }, { ...now, day: today }, limitsOfPage(limits));
}
