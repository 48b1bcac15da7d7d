import type { ReactNode } from 'react';
import { isInOtherZone } from '../../../core/workspace/loads';
import { compareWithFile } from '../../store/changes';
import { showExportHelp, showLoadReport } from '../../store/dialogs';
import { closeExport, finishLoad, openExport } from '../../store/export-actions';
import { run } from '../../store/notices';
import { useApp, useWorkspace } from '../../store/state';
import { ActionMenu } from '../../ui/controls/action-menu';
import { pickFile, PLAIN_PICKER_HINT } from '../../ui/files/file-access';
import { FileInput } from '../../ui/files/file-input';
import { LoadProgress } from '../../ui/files/load-progress';
import { Mark } from '../../ui/marks';
import type { Action } from '../../ui/controls/menu-view';
import { Tag } from '../../ui/controls/tag';
import { openPickedExport, pickAndOpenExport, reopenExport } from './last-export';
import { codePageAction } from './run-loads';
import { loadSampleDirectory } from './sample';

export function ExportControls(): ReactNode {
  const { loaded, loading } = useWorkspace(({ loads }) => loads);
  const progress = useApp((state) => state.progress);
  const lastExport = useApp((state) => state.lastExport);
  const staleZone = useWorkspace(
    ({ loads, settings }) => isInOtherZone(loads, settings.timeZone) && loads.loaded?.timeZone,
  );
  const actions: (Action | false | undefined)[] = [
    { label: 'Open an export…', run: pickAndOpenExport },
    window.showOpenFilePicker && {
      label: 'Open from a system folder…',
      hint: PLAIN_PICKER_HINT,
      run: () => run(pickFile().then((picked) => picked && openPickedExport(picked))),
    },
    lastExport && { label: `Reopen ${lastExport.name}`, run: () => run(reopenExport(lastExport)) },
    { label: 'How do I get an export?', run: showExportHelp },
    loaded && {
      label: 'Compare with an earlier export…',
      run: () => run(compareWithFile()),
      startsGroup: true,
    },
    loaded && { label: 'About this export…', run: showLoadReport },
    loaded?.report.codePage && codePageAction(loaded, loaded.report.codePage),
    loaded
      ? { label: 'Close the export', run: closeExport }
      : { label: 'Use the sample directory', run: () => run(loadSampleDirectory()), startsGroup: true },
  ];
  return (
    <div className="file-control">
      <FileInput label="Open directory export" onFile={(file) => openExport({ file })} />
      {loading ? (
        <LoadProgress
          label="Reading the export"
          fileName={loading.file.name}
          progress={progress}
          onCancel={() => finishLoad(loading.id)}
        />
      ) : (
        <ActionMenu
          label="Directory"
          className="file-button"
          variant="outlined"
          color="inherit"
          title={loaded?.file.name}
          actions={actions.filter((action) => !!action)}
        >
          <span className="muted">Directory</span> <span className="clip">{loaded?.file.name ?? 'none'}</span>
          {loaded && loaded.report.warnings.length > 0 && <Mark of="warning" />}
        </ActionMenu>
      )}
      {staleZone && <Tag tone="error">dates read in {staleZone}</Tag>}
    </div>
  );
}
