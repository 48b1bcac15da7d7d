import { Chip } from '@mui/material';
import type { ReactNode } from 'react';
import { steady } from '../steady';

interface TagProps {
  readonly tone?: 'error' | 'warning' | 'success' | 'primary';
  readonly title?: string;
  /** With it, the tag is a button. */
  readonly onClick?: () => void;
  readonly children: ReactNode;
}

/** A short state or count. */
export const Tag = steady(function Tag({ tone, title, onClick, children }: TagProps): ReactNode {
  return (
    <Chip
      component={onClick ? 'button' : 'span'}
      color={tone}
      label={children}
      title={title}
      onClick={onClick}
    />
  );
});
