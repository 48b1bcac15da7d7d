import { CssBaseline, ThemeProvider } from '@mui/material';
import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { NodePanel } from '../filters/node-panel';
import { useDialogs } from '../state/dialogs';
import { useDocument } from '../state/document';
import { TreePanel } from '../tree/tree-panel';
import { Boundary } from '../ui/boundary';
import { Header } from './header';
import { Notices } from './notices';
import { ResultsPanel } from './results-panel';
import { theme } from './theme';
import './shell.css';

export function App(): ReactNode {
  const opening = useDocument((state) => state.opening);
  return (
    <ThemeProvider theme={theme} storageManager={null}>
      <CssBaseline enableColorScheme />
      <Header />
      <Notices />
      <main>
        {opening > 0 && (
          <Group>
            <Panel defaultSize="22%" minSize={160}>
              <Boundary>
                <TreePanel key={opening} />
              </Boundary>
            </Panel>
            <Separator className="separator" aria-label="Resize the tree" />
            <Panel defaultSize="41%" minSize={300}>
              <Boundary>
                <NodePanel key={opening} />
              </Boundary>
            </Panel>
            <Separator className="separator" aria-label="Resize the results" />
            <Panel defaultSize="37%" minSize={300}>
              <Boundary>
                <ResultsPanel key={opening} />
              </Boundary>
            </Panel>
          </Group>
        )}
      </main>
      <Dialogs />
    </ThemeProvider>
  );
}

function Dialogs(): ReactNode {
  return useDialogs(({ dialogs }) => dialogs).map(({ id, content }) => (
    <Boundary key={id}>{content}</Boundary>
  ));
}
