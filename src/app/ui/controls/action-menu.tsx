import ArrowDropDown from '@mui/icons-material/ArrowDropDown';
import MoreHoriz from '@mui/icons-material/MoreHoriz';
import type { ButtonProps } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { Boundary } from '../boundary';
import type { Action } from './menu-view';
import { onDemand } from '../on-demand';
import { SteadyButton, SteadyIconButton } from './steady-controls';

export const MenuView = onDemand(() => import('./menu-view'));

interface ActionMenuProps extends ButtonProps {
  readonly label: string;
  readonly actions: readonly Action[];
}

/** With children it is a button that shows them; without, three dots. */
export function ActionMenu({ label, actions, children, ...button }: ActionMenuProps): ReactNode {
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
      {children ? (
        <SteadyButton endIcon={!button.startIcon && <ArrowDropDown />} {...button} {...opener}>
          {children}
        </SteadyButton>
      ) : (
        <SteadyIconButton {...opener} aria-label={label} title={label}>
          <MoreHoriz />
        </SteadyIconButton>
      )}
      {anchor && (
        <Boundary>
          <MenuView label={label} actions={actions} anchor={anchor} onClose={close} />
        </Boundary>
      )}
    </>
  );
}
