import { Button } from '@mui/material';
import type { ReactNode } from 'react';
import { EXPORT_HELP, pickAndOpenExport, showExportHelp } from '../directory/directory-controls';
import { showSettings } from '../settings/settings-button';
import { useDirectory } from '../state/directory';
import { useDocument } from '../state/document';
import { usePreview } from '../state/preview';
import { useView } from '../state/view';

/** Says why there is no list, and what to do about it. */
export function NoPreview(): ReactNode {
  const { loaded, loading } = useDirectory();
  const hasErrors = useDocument(({ sound }) => sound === undefined);
  const failure = usePreview(({ outcome }) => outcome.failure);
  if (!loaded) {
    return (
      <div className="empty">
        <p>
          {loading
            ? 'Reading the export…'
            : 'Open an export of your directory, as LDIF or CSV, to see who would be synced. It never leaves this machine.'}
        </p>
        {!loading && (
          <Button variant="contained" onClick={pickAndOpenExport}>
            Choose an export…
          </Button>
        )}
        {!loading && <Button onClick={showExportHelp}>{EXPORT_HELP}</Button>}
      </div>
    );
  }
  return (
    <div className="empty">
      {hasErrors && <p>A config with errors gets no preview.</p>}
      {hasErrors && <Button onClick={() => useView.setState({ tab: 'problems' })}>Show the errors</Button>}
      {failure && <p>{failure}</p>}
      {failure && <Button onClick={showSettings}>Choose another root…</Button>}
    </div>
  );
}
