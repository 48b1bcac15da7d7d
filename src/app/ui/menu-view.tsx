import { Divider, Menu, MenuItem } from '@mui/material';
import type { ReactNode } from 'react';

export interface Action {
  readonly label: string;
  readonly run: () => void;
  readonly disabled?: boolean;
  /** A line stands above it. */
  readonly startsGroup?: boolean;
}

interface MenuViewProps {
  readonly label: string;
  readonly actions: readonly Action[];
  readonly anchor: HTMLElement;
  readonly onClose: (chosen?: Action) => void;
}

export default function MenuView({ label, actions, anchor, onClose }: MenuViewProps): ReactNode {
  return (
    <Menu
      open
      anchorEl={anchor}
      onClose={() => onClose()}
      disableEnforceFocus
      disableRestoreFocus
      slotProps={{ list: { 'aria-label': label } }}
    >
      {actions.flatMap((action) => [
        action.startsGroup && <Divider key={`before ${action.label}`} />,
        <MenuItem key={action.label} disabled={action.disabled} onClick={() => onClose(action)}>
          {action.label}
        </MenuItem>,
      ])}
    </Menu>
  );
}
