import type { ReactNode } from 'react';

interface CoverageBarProps {
  readonly synced: number;
  readonly users: number;
  readonly onClick?: () => void;
}

/** The share of users who are synced. The numbers are shown beside it, so it is hidden from screen readers. */
export function CoverageBar({ synced, users, onClick }: CoverageBarProps): ReactNode {
  return (
    <span className="coverage" onClick={onClick} aria-hidden>
      <span style={{ width: `${users > 0 ? (100 * synced) / users : 0}%` }} />
    </span>
  );
}
