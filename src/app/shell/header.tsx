import type { ReactNode } from 'react';
import { ReportControl } from '../features/changes/report-control';
import { ExportControls } from '../features/files/export-controls';
import { ConfigControls, DownloadWithoutPasswords, SaveControls } from '../features/files/file-controls';
import { SettingsButton } from '../features/settings/settings-button';
import { SearchBox } from './search-box';
import { Totals } from './totals';

export function Header(): ReactNode {
  return (
    <header>
      <div className="bar">
        <h1>Filtree</h1>
        <ConfigControls />
        <ExportControls />
        <SearchBox />
        <SaveControls>
          <ReportControl />
        </SaveControls>
      </div>
      <div className="bar">
        <Totals />
        <DownloadWithoutPasswords />
        <SettingsButton />
      </div>
    </header>
  );
}
