import Close from '@mui/icons-material/Close';
import { Button, IconButton } from '@mui/material';
import type { ReactNode } from 'react';
import { isDirty } from '../../../core/document/document';
import { run } from '../../store/notices';
import { useApp, useDocument, useWorkspace } from '../../store/state';
import { changeLayout } from '../../store/view-actions';
import { Mark } from '../../ui/marks';
import { ExportButtons } from './export-buttons';
import { pasteConfig, pickAndOpenConfig, startBlank } from './open';

/** Says what Filtree is, and leads from the sample to the user's own files. It disappears once both are open. */
export function FirstSteps(): ReactNode {
  const hasConfig = useWorkspace(
    ({ document }) => !document.isSample && (!document.isNew || isDirty(document)),
  );
  const hasExport = useWorkspace(({ loads: { loaded } }) => loaded !== undefined && !loaded.isSample);
  const isShown = useApp(({ view, workspace }) => workspace.documentKey > 0 && !view.layout.hidesSteps);
  const isSample = useDocument((document) => document.isSample);
  if (!isShown || (hasConfig && hasExport)) return null;
  return (
    <section className="first-steps" aria-label="First steps">
      <div className="grow">
        <p>
          <strong>Filtree edits the filters of the BlackBerry AtHoc User Sync Client</strong> and previews who
          would be synced. Your files stay on this computer.
        </p>
        <div className="row steps">
          {isSample && <span>This is a sample.</span>}
          <div className="row">
            <strong>{isSample ? '1.' : <Mark of="done" />} Your config:</strong>
            <Button onClick={() => run(pickAndOpenConfig())}>Open…</Button>
            <Button onClick={() => run(pasteConfig())}>Paste…</Button>
            <Button onClick={() => run(startBlank())}>Start a new one</Button>
          </div>
          <div className="row">
            <strong>{hasExport ? <Mark of="done" /> : '2.'} Your directory:</strong>
            <ExportButtons />
          </div>
        </div>
      </div>
      <IconButton
        aria-label="Hide the first steps"
        title="Hide the first steps"
        onClick={() => changeLayout({ hidesSteps: true })}
      >
        <Close />
      </IconButton>
    </section>
  );
}
