import { Button } from '@mui/material';
import type { ReactNode } from 'react';
import { FORMAT_CAVEAT } from '../../../core/preview/dry-run/wording';
import { openDryRun } from '../../store/dry-run-actions';
import { run } from '../../store/notices';
import { useWorkspace } from '../../store/state';
import { pickFile } from '../../ui/files/file-access';
import { FileInput } from '../../ui/files/file-input';

export function pickAndOpenDryRun(): void {
  run(pickFile().then((picked) => picked && openDryRun(picked.file)));
}

/** What the Dry run tab shows until a dry run is open: how to make one. */
export function DryRunHelp(): ReactNode {
  const hasOwnExport = useWorkspace(({ loads: { loaded } }) => loaded !== undefined && !loaded.isSample);
  return (
    <div className="pane-body stack">
      <h2>Check the preview against a dry run</h2>
      <p>
        The sync client can read your directory without sending anything. It writes a file of everyone it
        would sync, and Filtree compares that file with the preview.
      </p>
      <Button className="start" variant="outlined" onClick={pickAndOpenDryRun}>
        Choose the dry run…
      </Button>
      <h3>How to make a dry run</h3>
      <ol className="dry-run-steps stack">
        <li>
          In the client’s config, set <code>&lt;deleteInterimFiles&gt;</code> to false.
        </li>
        <li>
          Leave <code>&lt;dataAdapter&gt;</code> enabled. Set <code>enable="false"</code> on{' '}
          <code>&lt;dataSynchronizer&gt;</code> and the integration’s other parts, so that nothing is sent.
        </li>
        <li>
          Run <code>AtHocDataIntegrator.exe</code>.
        </li>
        <li>
          Find its XML file in the folder named in <code>&lt;tempDataPath&gt;</code>. The file starts with{' '}
          <code>&lt;IntegrationData&gt;</code>.
        </li>
        <li>Turn back on what you turned off in step 2.</li>
      </ol>
      <p>
        {!hasOwnExport && <strong>The comparison needs an export of your own directory too. </strong>}
        Open the config that the client ran, and an export from the same day.
      </p>
      <p className="muted">The dry run stays on this computer and is not stored. {FORMAT_CAVEAT}</p>
      <FileInput label="Open dry run" onFile={(file) => run(openDryRun(file))} />
    </div>
  );
}
