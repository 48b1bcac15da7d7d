import { Button } from '@mui/material';
import type { ReactNode } from 'react';
import { type Fix, isError, type Problem } from '../../core/config/problem';
import { run } from '../state/notices';
import { requestEdit } from '../state/request-edit';
import { Mark } from '../ui/marks';
import { useIsChecked } from './use-problems';
import './problems.css';

export function FixButton({ fix, disabled }: { readonly fix: Fix; readonly disabled: boolean }): ReactNode {
  return (
    <Button
      className="fix"
      variant="outlined"
      disabled={disabled}
      onClick={() => run(requestEdit(fix.edits))}
    >
      {fix.label}
    </Button>
  );
}

/** `children` stand below the fixes. */
export function ProblemLine({
  problem,
  children,
}: {
  readonly problem: Problem;
  readonly children?: ReactNode;
}): ReactNode {
  const holds = useIsChecked() || isError(problem);
  return (
    <div className="problem">
      <Mark of={problem.severity} />
      <div className="grow">
        <p>{problem.message}</p>
        <div className="row">
          {problem.fixes.map((fix) => (
            <FixButton key={fix.label} fix={fix} disabled={!holds} />
          ))}
        </div>
        {children && <div className="row problem-links">{children}</div>}
      </div>
    </div>
  );
}
