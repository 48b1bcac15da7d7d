import MoreHoriz from '@mui/icons-material/MoreHoriz';
import { Button, IconButton } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { Boundary } from './boundary';
import type { Action } from './menu-view';
import { onDemand } from './on-demand';

const MenuView = onDemand(() => import('./menu-view'));

interface ActionMenuProps {
  readonly label: string;
  readonly actions: readonly Action[];
  /** With an icon it is a button that shows its label; without, three dots. */
  readonly icon?: ReactNode;
}

export function ActionMenu({ label, actions, icon }: ActionMenuProps): ReactNode {
  const [anchor, setAnchor] = useState<HTMLElement>();
  const opener = {
    'aria-haspopup': 'menu',
    onClick: ({ currentTarget }: { currentTarget: HTMLElement }) => setAnchor(currentTarget),
  } as const;
  const close = (chosen?: Action): void => {
    // The focus goes back first, so that whatever the action opens can take it.
    anchor?.focus();
    setAnchor(undefined);
    chosen?.run();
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
        <Boundary>
          <MenuView label={label} actions={actions} anchor={anchor} onClose={close} />
        </Boundary>
      )}
    </>
  );
}
