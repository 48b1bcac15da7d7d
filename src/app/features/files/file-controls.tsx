import Redo from '@mui/icons-material/Redo';
import Undo from '@mui/icons-material/Undo';
import { Button, IconButton } from '@mui/material';
import type { ReactNode } from 'react';
import { isDirty } from '../../../core/document/document';
import { redoEdit, showIntegration, undoEdit } from '../../store/document-actions';
import { run } from '../../store/notices';
import { showIntegrations } from '../../store/picked-config';
import { currentDocument, useDocument } from '../../store/state';
import { mayLeaveForm } from '../../store/view-actions';
import { ActionMenu } from '../../ui/controls/action-menu';
import { pickFile, PLAIN_PICKER_HINT } from '../../ui/files/file-access';
import { FileInput } from '../../ui/files/file-input';
import type { Action } from '../../ui/controls/menu-view';
import { fetchedAhead } from '../../ui/on-demand';
import { openConfigFile, pasteConfig, pickAndOpenConfig, startBlank } from './open';
import { openSample } from './sample';
import { downloadDocument, saveDocument } from './save';

const transplant = fetchedAhead(() => import('./transplant'));

async function switchIntegration(): Promise<void> {
  const chosen = await showIntegrations(currentDocument());
  if (chosen && (await mayLeaveForm())) showIntegration(chosen.integrationIndex);
}

const OPEN_PLAINLY: Action = {
  label: 'Open from a system folder…',
  hint: PLAIN_PICKER_HINT,
  run: () => run(pickFile().then((picked) => picked && openConfigFile(picked))),
};

const ACTIONS: readonly Action[] = [
  { label: 'Open a config…', hint: 'Ctrl+O', run: () => run(pickAndOpenConfig()) },
  ...(window.showOpenFilePicker ? [OPEN_PLAINLY] : []),
  { label: 'Paste XML…', run: () => run(pasteConfig()) },
  { label: 'Start a new config', run: () => run(startBlank()) },
  { label: 'Open the sample', run: () => run(openSample()) },
  {
    label: 'Put into config file…',
    run: () => run(transplant().then(({ putIntoConfigFile }) => putIntoConfigFile())),
    startsGroup: true,
  },
];

export function ConfigControls(): ReactNode {
  const name = useDocument((document) => document.name);
  const dirty = useDocument(isDirty);
  const index = useDocument((document) => document.integrationIndex);
  const count = useDocument(({ parsed }) => parsed.integrations.length);
  const unfiltered = useDocument(({ parsed }) => parsed.unfiltered.length);
  return (
    <div className="file-control">
      <title>{`${dirty ? '• ' : ''}${name} – Filtree`}</title>
      <FileInput label="Open config" onFile={(file) => run(openConfigFile({ file }))} />
      <ActionMenu
        label="Config"
        className="file-button"
        variant="outlined"
        color="inherit"
        title={name}
        actions={ACTIONS}
      >
        <span className="muted">Config</span> <span className="clip">{name}</span>
        {dirty && (
          <span className="unsaved" role="img" aria-label="Unsaved changes" title="Unsaved changes">
            ●
          </span>
        )}
      </ActionMenu>
      {count + unfiltered > 1 && (
        <Button sx={{ flex: 'none' }} onClick={() => run(switchIntegration())}>
          Integration {index + 1} of {count}
          {unfiltered > 0 && ` (+${unfiltered} without filters)`}
        </Button>
      )}
    </div>
  );
}

/** Saving is the page's one primary action. Where the browser cannot write in place, that is the download. `children` are shown before it. */
export function SaveControls({ children }: { readonly children: ReactNode }): ReactNode {
  const canUndo = useDocument(({ past }) => past.length > 0);
  const canRedo = useDocument(({ future }) => future.length > 0);
  const savesInPlace = window.showSaveFilePicker !== undefined;
  return (
    <div className="bar at-end">
      <IconButton aria-label="Undo" title="Undo (Ctrl+Z)" disabled={!canUndo} onClick={undoEdit}>
        <Undo />
      </IconButton>
      <IconButton aria-label="Redo" title="Redo (Ctrl+Y)" disabled={!canRedo} onClick={redoEdit}>
        <Redo />
      </IconButton>
      {children}
      <Button variant={savesInPlace ? 'text' : 'contained'} onClick={() => run(downloadDocument())}>
        Download XML
      </Button>
      {savesInPlace && (
        <Button variant="contained" title="Ctrl+S" onClick={() => run(saveDocument())}>
          Save
        </Button>
      )}
    </div>
  );
}

export function DownloadWithoutPasswords(): ReactNode {
  return (
    <Button
      title="Download only the filters, to share or to attach to a ticket"
      onClick={() => run(transplant().then(({ downloadFiltersOnly }) => downloadFiltersOnly()))}
    >
      Download without passwords
    </Button>
  );
}
