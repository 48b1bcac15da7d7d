import HelpOutline from '@mui/icons-material/HelpOutlineOutlined';
import { Button, IconButton, LinearProgress } from '@mui/material';
import type { ReactNode } from 'react';
import { counted } from '../../core/words';
import { openExportFile } from '../files/open';
import { pickFile } from '../files/pick';
import { loadSampleDirectory } from '../files/sample';
import { showDialog } from '../state/dialogs';
import { useDirectory } from '../state/directory';
import { run } from '../state/notices';
import { useSettings } from '../state/settings';
import { FileInput } from '../ui/file-input';
import { Mark } from '../ui/marks';
import { cancelLoad } from './load';
import { ReportDialog } from './report-dialog';
import { onDemand } from '../ui/on-demand';

const ExportHelp = onDemand(() => import('./export-help'));
export const EXPORT_HELP = 'How do I get an export?';

export function showExportHelp(): void {
  run(showDialog((close) => <ExportHelp onClose={close} />));
}

export function pickAndOpenExport(): void {
  run(pickFile().then((picked) => picked && openExportFile(picked.file)));
}

export function DirectoryControls(): ReactNode {
  const { loaded, loading } = useDirectory();
  const timeZone = useSettings((state) => state.timeZone);
  const staleZone =
    loaded?.report.hasLocalDates && loaded.request.timeZone !== timeZone
      ? loaded.request.timeZone
      : undefined;
  return (
    <>
      <FileInput label="Open directory export" onFile={(file) => run(openExportFile(file))} />
      {loading ? (
        <>
          <span className="clip">Reading {loading.name}</span>
          <LinearProgress
            variant="determinate"
            value={Math.min(100, Math.round(100 * loading.share))}
            aria-label="Reading the export"
            sx={{ width: 120, flex: 'none' }}
          />
          <Button onClick={cancelLoad}>Cancel</Button>
        </>
      ) : (
        <>
          {loaded?.isSample && <span className="tag doubt">Sample directory</span>}
          {staleZone && <span className="tag bad">dates read in {staleZone}</span>}
          {loaded ? (
            <Button
              color="inherit"
              className="shrinks"
              title={`Show the load report of ${loaded.request.file.name}`}
              onClick={() => run(showDialog((close) => <ReportDialog loaded={loaded} onClose={close} />))}
            >
              {loaded.report.warnings.length > 0 && <Mark of="warning" />}
              <span className="clip">
                {!loaded.isSample && `${loaded.request.file.name} · `}
                {counted(loaded.report.entries, 'entry', 'entries')}
              </span>
            </Button>
          ) : (
            <Button onClick={() => run(loadSampleDirectory())}>Use the sample directory</Button>
          )}
          <Button onClick={pickAndOpenExport}>Open export…</Button>
          <IconButton aria-label={EXPORT_HELP} title={EXPORT_HELP} onClick={showExportHelp}>
            <HelpOutline />
          </IconButton>
        </>
      )}
    </>
  );
}
