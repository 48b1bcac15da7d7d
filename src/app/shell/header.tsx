import type { ReactNode } from 'react';
import { ReportControl } from '../features/changes/report-control';
import { ExportControls } from '../features/files/export-controls';
import { ConfigControls, SaveControls } from '../features/files/file-controls';
import { SettingsButton } from '../features/settings/settings-button';
import { Totals } from './totals';

export function Header(): ReactNode {
  return (
    <header>
      <div className="bar">
        <h1>Filtree</h1>
        <ConfigControls />
        <ExportControls />
        <span className="grow" />
        <SaveControls>
          <ReportControl />
        </SaveControls>
      </div>
      <div className="bar">
        <Totals />
        <SettingsButton />
      </div>
    </header>
  );
}
