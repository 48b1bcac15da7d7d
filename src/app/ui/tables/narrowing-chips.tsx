import { Chip } from '@mui/material';
import type { ReactNode } from 'react';

interface NarrowingChipsProps {
  readonly labels: readonly string[];
  readonly onRemove: (index: number) => void;
}

/** The conditions that a list is narrowed by. A click removes one. */
export function NarrowingChips({ labels, onRemove }: NarrowingChipsProps): ReactNode {
  return labels.map((label, index) => (
    <Chip
      key={index}
      color="primary"
      label={label}
      title={label}
      aria-label={`Remove the condition: ${label}`}
      onClick={() => onRemove(index)}
      onDelete={() => onRemove(index)}
    />
  ));
}
