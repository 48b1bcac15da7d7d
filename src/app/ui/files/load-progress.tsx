import { Button } from '@mui/material';
import type { ReactNode } from 'react';

interface LoadProgressProps {
  readonly label: string;
  readonly fileName: string;
  /** From 0 to 1. */
  readonly progress: number;
  readonly onCancel: () => void;
}

/** Shows how much of a file has been read, and lets the user cancel. */
export function LoadProgress({ label, fileName, progress, onCancel }: LoadProgressProps): ReactNode {
  const percent = Math.min(100, Math.round(100 * progress));
  return (
    <div className="file-control">
      <span className="clip">Reading {fileName}</span>
      <progress aria-label={label} max={100} value={percent} aria-valuenow={percent} />
      <Button onClick={onCancel}>Cancel</Button>
    </div>
  );
}
