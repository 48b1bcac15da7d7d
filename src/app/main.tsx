import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { keepDrafts } from './features/files/drafts';
import { recallLastExport } from './features/files/last-export';
import { openFirstDocument } from './features/files/restore';
import { runLoads } from './features/files/run-loads';
import { keepPreferences } from './features/settings/preferences';
import { keepSelectionValid } from './features/tree/valid-selection';
import { App } from './shell/app';
import { markOverdueResults } from './shell/overdue-results';
import { listenToWindow } from './shell/window-events';
import { keepResultsCurrent } from './store/keep-results';
import { run } from './store/notices';

keepPreferences();
keepDrafts();
keepResultsCurrent();
runLoads();
keepSelectionValid();
markOverdueResults();
listenToWindow();
run(recallLastExport());
run(openFirstDocument());

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
