import { Button } from '@mui/material';
import type { ReactNode } from 'react';
import { showSettings } from '../../store/dialogs';
import { useDocument, useWorkspace } from '../../store/state';
import { useOutcome } from '../../store/use-results';
import { showTab } from '../../store/view-actions';

/** Says why there is no list, and what to do about it. */
export function NoPreview({ exportButtons }: { readonly exportButtons: ReactNode }): ReactNode {
  const { loaded, loading } = useWorkspace(({ loads }) => loads);
  const hasErrors = useDocument(({ lastValid }) => lastValid === undefined);
  const failure = useOutcome(({ failure }) => failure);
  if (!loaded) {
    return (
      <div className="empty">
        <p>
          {loading
            ? 'Reading the export…'
            : 'Open an export of your directory, as LDIF, CSV or JSON, to see who would be synced. It never leaves this computer.'}
        </p>
        {!loading && exportButtons}
      </div>
    );
  }
  return (
    <div className="empty">
      {hasErrors && <p>There is no preview until the errors in the config are fixed.</p>}
      {hasErrors && <Button onClick={() => showTab('problems')}>Show the errors</Button>}
      {failure && <p>{failure}</p>}
      {failure && <Button onClick={showSettings}>Choose another root…</Button>}
    </div>
  );
}
