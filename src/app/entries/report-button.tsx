import { Button } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { download } from '../files/pick';
import { run } from '../state/notices';
import { useIsStale } from '../state/preview';

/** Downloads the list as CSV. A stale preview makes no report, since the file could not say that it is stale. */
export function ReportButton({
  name,
  make,
}: {
  readonly name: string;
  readonly make: () => Promise<Blob | undefined>;
}): ReactNode {
  const [isBusy, setBusy] = useState(false);
  const isStale = useIsStale();
  const save = (): void => {
    setBusy(true);
    run(
      make()
        .then((blob) => blob && download(name, blob))
        .finally(() => setBusy(false)),
    );
  };
  return (
    <Button disabled={isBusy || isStale} onClick={save}>
      {isBusy ? 'Writing…' : 'Export CSV'}
    </Button>
  );
}
