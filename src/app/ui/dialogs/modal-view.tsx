import { Button, Dialog, DialogActions, DialogContent, DialogTitle } from '@mui/material';
import { type ReactNode, useId } from 'react';

interface ModalProps {
  readonly title: string;
  readonly onClose: () => void;
  /** Enter in a field, or a submit button. */
  readonly onSubmit?: () => void;
  readonly actions?: ReactNode;
  readonly wide?: boolean;
  readonly children: ReactNode;
}

export default function ModalView({
  title,
  onClose,
  onSubmit,
  actions,
  wide,
  children,
}: ModalProps): ReactNode {
  const titleId = useId();
  return (
    <Dialog open onClose={() => onClose()} aria-labelledby={titleId} fullWidth maxWidth={wide ? 'md' : 'sm'}>
      <form
        className="modal"
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit?.();
        }}
      >
        <DialogTitle id={titleId}>{title}</DialogTitle>
        <DialogContent className="stack" tabIndex={wide ? 0 : undefined}>
          {children}
        </DialogContent>
        <DialogActions>
          <Button onClick={() => onClose()}>{actions === undefined ? 'Close' : 'Cancel'}</Button>
          {actions}
        </DialogActions>
      </form>
    </Dialog>
  );
}
