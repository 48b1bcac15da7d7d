import type { ReactNode } from 'react';
import { DirectoryControls } from '../directory/directory-controls';
import { SettingsButton } from '../settings/settings-button';
import { FileControls } from './file-controls';
import { Totals } from './totals';

export function Header(): ReactNode {
  return (
    <header>
      <div className="bar">
        <h1>Filtree</h1>
        <FileControls />
        <span className="grow" />
        <DirectoryControls />
      </div>
      <div className="bar">
        <Totals />
        <SettingsButton />
      </div>
    </header>
  );
}
