import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { reloadOnZoneChange } from './directory/load';
import { openFirstDocument } from './files/restore';
import { App } from './shell/app';
import { listenToWindow } from './shell/window-events';
import { followEdits } from './state/follow-edits';
import { run } from './state/notices';
import { keepPreviewCurrent } from './state/preview';
import { keepDrafts } from './storage/drafts';
import { keepPreferences } from './storage/preferences';

keepPreferences();
keepDrafts();
followEdits();
keepPreviewCurrent();
reloadOnZoneChange();
listenToWindow();
run(openFirstDocument());

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
