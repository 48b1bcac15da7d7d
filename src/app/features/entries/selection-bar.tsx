import { Button } from '@mui/material';
import type { ReactNode } from 'react';
import { counted, formatCount } from '../../../core/text/words';
import { run } from '../../store/notices';
import { useIsStale } from '../../store/use-results';
import { proposeFor } from '../../store/proposals';

interface SelectionBarProps {
  readonly selected: ReadonlySet<number>;
  readonly onClear: () => void;
  readonly onFindRule: () => void;
}

/** What can be done to the selected rows. */
export function SelectionBar({ selected, onClear, onFindRule }: SelectionBarProps): ReactNode {
  const isStale = useIsStale();
  const propose = (kind: 'include' | 'exclude') => (): void =>
    run(
      proposeFor(kind, [...selected], counted(selected.size, 'selected entry', 'selected entries')).then(
        (isDone) => isDone && onClear(),
      ),
    );
  return (
    <>
      <strong>{formatCount(selected.size)} selected</strong>
      <Button variant="outlined" disabled={isStale} onClick={propose('include')}>
        Include…
      </Button>
      <Button variant="outlined" disabled={isStale} onClick={propose('exclude')}>
        Exclude…
      </Button>
      <Button disabled={isStale} onClick={onFindRule}>
        Find a rule
      </Button>
      <Button onClick={onClear}>Clear</Button>
    </>
  );
}
