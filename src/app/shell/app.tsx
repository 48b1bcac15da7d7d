import { CssBaseline, ThemeProvider } from '@mui/material';
import type { ReactNode } from 'react';
import { FirstSteps } from '../features/files/first-steps';
import { useWorkspace } from '../store/state';
import { DialogHost } from './dialog-host';
import { Header } from './header';
import { Notices } from './notices';
import { Panes } from './panes';
import { theme } from './theme';
import './shell.css';

export function App(): ReactNode {
  const hasDocument = useWorkspace(({ documentKey }) => documentKey > 0);
  return (
    <ThemeProvider theme={theme} storageManager={null}>
      <CssBaseline enableColorScheme />
      <Header /> <Notices /> <FirstSteps />
      <main>{hasDocument && <Panes />}</main> <DialogHost />
    </ThemeProvider>
  );
}
