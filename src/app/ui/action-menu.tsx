import MoreHoriz from '@mui/icons-material/MoreHoriz';
import { Button, Divider, IconButton, Menu, MenuItem } from '@mui/material';
import { type ReactNode, useState } from 'react';

export interface Action {
  readonly label: string;
  readonly run: () => void;
  readonly disabled?: boolean;
  /** A line stands above it. */
  readonly startsGroup?: boolean;
}

interface ActionMenuProps {
  readonly label: string;
  readonly actions: readonly Action[];
  /** With an icon it is a button that shows its label; without, three dots. */
  readonly icon?: ReactNode;
  readonly disabled?: boolean;
}

export function ActionMenu({ label, actions, icon, disabled }: ActionMenuProps): ReactNode {
  const [anchor, setAnchor] = useState<HTMLElement>();
  const opener = {
    disabled,
    'aria-haspopup': 'menu',
    onClick: ({ currentTarget }: { currentTarget: HTMLElement }) => setAnchor(currentTarget),
  } as const;
  const choose = (action: Action): void => {
    // The focus goes back first, so that whatever the action opens can take it.
    anchor?.focus();
    setAnchor(undefined);
    action.run();
  };
  return (
    <>
      {icon ? (
        <Button {...opener} startIcon={icon}>
          {label}
        </Button>
      ) : (
        <IconButton {...opener} aria-label={label} title={label}>
          <MoreHoriz />
        </IconButton>
      )}
      {anchor && (
        <Menu
          open
          anchorEl={anchor}
          onClose={() => setAnchor(undefined)}
          disableEnforceFocus
          slotProps={{ list: { 'aria-label': label } }}
        >
          {actions.flatMap((action) => [
            action.startsGroup && <Divider key={`before ${action.label}`} />,
            <MenuItem key={action.label} disabled={action.disabled} onClick={() => choose(action)}>
              {action.label}
            </MenuItem>,
          ])}
        </Menu>
      )}
    </>
  );
}
