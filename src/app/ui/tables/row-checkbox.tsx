import { Checkbox } from '@mui/material';
import { memo, type MouseEvent, type ReactNode } from 'react';

interface BoxProps {
  readonly className: string;
  readonly label: string;
  readonly checked: boolean;
  readonly indeterminate?: boolean;
  readonly disabled?: boolean;
}

// Lists are drawn again at each keystroke, and a checkbox is the slowest part of a row.
const Box = memo(function Box({ label, ...props }: BoxProps): ReactNode {
  return <Checkbox {...props} tabIndex={-1} slotProps={{ input: { 'aria-label': label } }} />;
});

/** A checkbox in a row of a list. The list keeps the focus, and the row does not see the click. */
export function RowCheckbox({ onToggle, ...props }: BoxProps & { readonly onToggle: () => void }): ReactNode {
  const toggle = (event: MouseEvent): void => {
    event.stopPropagation();
    // A double click is one request, not a request and its opposite.
    if (event.detail < 2) onToggle();
  };
  return (
    <span
      style={{ display: 'contents' }}
      onMouseDown={(event) => event.preventDefault()}
      onClick={toggle}
      onDoubleClick={(event) => event.stopPropagation()}
    >
      <Box {...props} />
    </span>
  );
}
