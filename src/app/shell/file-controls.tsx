import Redo from '@mui/icons-material/Redo';
import Undo from '@mui/icons-material/Undo';
import { Button, IconButton } from '@mui/material';
import type { ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { openConfigFile, openPastedText, startBlank } from '../files/open';
import { pickIntegration } from '../files/read-config';
import { openSample } from '../files/sample';
import { downloadDocument, saveDocument } from '../files/save';
import { exportHierarchy, putIntoConfigFile } from '../files/transplant';
import { chooseIntegration, isDirty, redo, undo, useDocument } from '../state/document';
import { run } from '../state/notices';
import { ActionMenu } from '../ui/action-menu';
import type { Action } from '../ui/menu-view';
import { FileInput } from '../ui/file-input';
import { askForText } from '../ui/questions';
import { pickAndOpenConfig } from './window-events';

async function pasteXml(): Promise<void> {
  const text = await askForText({ title: 'Open pasted XML', label: 'XML', action: 'Open', multiline: true });
  if (text) await openPastedText(text);
}

async function switchIntegration(): Promise<void> {
  const index = await pickIntegration({
    kind: 'whole',
    integrations: useDocument.getState().parsed.integrations,
  });
  if (index !== undefined) chooseIntegration(index);
}

const MORE: readonly Action[] = [
  { label: 'Start from blank', run: () => run(startBlank()) },
  { label: 'Paste XML…', run: () => run(pasteXml()) },
  { label: 'Open the sample', run: () => run(openSample()) },
  { label: 'Put into config file…', run: () => run(putIntoConfigFile()), startsGroup: true },
  { label: 'Export <hierarchyConfig> only', run: () => run(exportHierarchy()) },
];

export function FileControls(): ReactNode {
  const { name, isSample, dirty, index, count, canUndo, canRedo } = useDocument(
    useShallow((state) => ({
      name: state.name,
      isSample: state.isSample,
      dirty: isDirty(state),
      index: state.integrationIndex,
      count: state.parsed.integrations.length,
      canUndo: state.past.length > 0,
      canRedo: state.future.length > 0,
    })),
  );
  return (
    <>
      <title>{`${dirty ? '• ' : ''}${name} – Filtree`}</title>
      <span className="file-name" title={name}>
        {name}
      </span>
      <span className="unsaved">
        {dirty && (
          <span role="img" aria-label="Unsaved changes" title="Unsaved changes">
            ●
          </span>
        )}
      </span>
      {isSample && <span className="tag doubt">Sample</span>}

      {(count > 1 || (count > 0 && index >= count)) && (
        <Button onClick={() => run(switchIntegration())}>
          Integration {index + 1} of {count}
        </Button>
      )}
      <FileInput label="Open config" onFile={(file) => run(openConfigFile({ file }))} />
      <Button title="Ctrl+O" onClick={() => run(pickAndOpenConfig())}>
        Open…
      </Button>
      {window.showSaveFilePicker && (
        <Button title="Ctrl+S" onClick={() => run(saveDocument())}>
          Save
        </Button>
      )}
      <Button onClick={() => run(downloadDocument())}>Download XML</Button>
      <ActionMenu label="More file actions" actions={MORE} />
      <IconButton aria-label="Undo" title="Undo (Ctrl+Z)" disabled={!canUndo} onClick={undo}>
        <Undo />
      </IconButton>
      <IconButton aria-label="Redo" title="Redo (Ctrl+Y)" disabled={!canRedo} onClick={redo}>
        <Redo />
      </IconButton>
    </>
  );
}
