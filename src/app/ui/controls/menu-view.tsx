import { Divider, Menu, MenuItem } from '@mui/material';
import type { ReactNode } from 'react';

export interface Action {
  readonly label: string;
  readonly run: () => void;
  /** A second line, in a quieter type. */
  readonly hint?: ReactNode;
  readonly disabled?: boolean;
  /** A line stands above it. */
  readonly startsGroup?: boolean;
}

interface MenuViewProps {
  readonly label: string;
  readonly actions: readonly Action[];
  /** An element to hang from, or the place of a click. */
  readonly anchor: HTMLElement | { readonly top: number; readonly left: number };
  readonly onClose: (chosen?: Action) => void;
}

export default function MenuView({ label, actions, anchor, onClose }: MenuViewProps): ReactNode {
  return (
    <Menu
      open
      {...(anchor instanceof HTMLElement
        ? { anchorEl: anchor }
        : { anchorReference: 'anchorPosition', anchorPosition: anchor })}
      onClose={() => onClose()}
      disableEnforceFocus
      disableRestoreFocus
      slotProps={{ paper: { role: 'region', 'aria-label': 'Menu' }, list: { 'aria-label': label } }}
    >
      {actions.flatMap((action, index) => [
        action.startsGroup && index > 0 && <Divider key={`before ${action.label}`} />,
        <MenuItem key={action.label} disabled={action.disabled} onClick={() => onClose(action)}>
          <span>
            {action.label}
            {action.hint && <small className="muted menu-hint">{action.hint}</small>}
          </span>
        </MenuItem>,
      ])}
    </Menu>
  );
}
