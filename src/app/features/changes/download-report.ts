import { isError } from '../../../core/config/problem';
import type { ConfigDocument } from '../../../core/document/document';
import { InputError } from '../../../core/common/errors';
import type { PageFiles, PageReportRequest } from '../../../core/workspace/report/page-report';
import { requestReport } from '../../store/keep-results';
import { notify, run } from '../../store/notices';
import { type AppState, currentState, type PageWorkspace } from '../../store/state';
import { againstIn } from '../../store/changes';
import { hasUnwrittenInput } from '../../store/view';
import { download } from '../../ui/files/file-access';

const hasErrors = ({ integrations }: PageFiles): boolean =>
  integrations.some(({ problems }) => problems.some(isError));

function filesOf({ name, text, parsed }: ConfigDocument, load: PageWorkspace['loads']['loaded']): PageFiles {
  return {
    configName: name,
    configText: text,
    integrations: parsed.integrations,
    exportName: load?.file.name ?? '',
    exportWarnings: load?.report.warnings ?? [],
  };
}

/** The request for the change that the Changes tab shows; `undefined` where there is none. */
function changeRequest(state: AppState): PageReportRequest | undefined {
  const { document, other, loads, choices } = state.workspace;
  const limits = { percent: choices.maxLostPercent, count: choices.maxLostUsers };
  const usesEarlierExport = againstIn(state) === 'export';
  const now = filesOf(document, loads.loaded);
  const chosen = document.integrationIndex;
  if (other) {
    const before = {
      ...filesOf(other, loads.loaded),
      integrations: [other.parsed.integrations[other.integrationIndex]],
    };
    return {
      now: { ...now, integrations: [now.integrations[chosen]] },
      chosen: 0,
      lists: [],
      change: { before, usesEarlierExport, limits },
    };
  }
  const present = filesOf(document, usesEarlierExport ? loads.earlier : loads.loaded);
  const opened = { ...present, configText: document.openedText, integrations: document.openedIntegrations };
  const isEdited =
    document.text !== document.openedText && opened.integrations.length > 0 && !hasErrors(opened);
  if (!isEdited && !usesEarlierExport) return undefined;
  if (hasErrors(now))
    throw new InputError(
      'Another integration of this file has an error. Fix that first, since the report covers them all.',
    );
  return {
    now,
    chosen,
    lists: [],
    change: { before: isEdited ? opened : present, usesEarlierExport, limits },
  };
}

function configRequest({ workspace: { document, loads }, lists }: AppState): PageReportRequest {
  return { now: filesOf(document, loads.loaded), chosen: document.integrationIndex, lists };
}

function whyNoReport({ workspace: { loads, document }, view }: AppState): string | undefined {
  if (!loads.loaded) return 'Open a directory export first. The report says who is synced from it.';
  const isStale = document.parsed.errors.length > 0 || hasUnwrittenInput(view);
  return isStale
    ? 'Fix the error or finish the open field first, so that the report matches the config.'
    : undefined;
}

/** Downloads the report of the change if there is one and it is wanted, and else that of the config. */
export async function downloadReport(wantsChange: boolean): Promise<void> {
  const state = currentState();
  const reason = whyNoReport(state);
  if (reason) return notify({ topic: 'report', severity: 'info', message: reason });
  const request = (wantsChange ? changeRequest(state) : undefined) ?? configRequest(state);
  const blob = await requestReport({ html: request });
  if (!blob || currentState().workspace.revision !== state.workspace.revision)
    throw new InputError('No report was made, because there is no preview or something changed meanwhile.');
  const name = `${request.change ? 'change' : 'sync'}-report-${state.workspace.settings.today}.html`;
  download(name, new Blob([blob], { type: 'text/html' }));
  notify({
    topic: 'report',
    severity: 'success',
    message: `Downloaded ${name}. It names people, and holds no passwords.`,
    actions: request.change && [
      { label: 'Report on the whole config', run: () => run(downloadReport(false)) },
    ],
  });
}
