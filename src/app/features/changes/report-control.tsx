import { Button } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { run } from '../../store/notices';
import { fetchedAhead } from '../../ui/on-demand';

const reporting = fetchedAhead(() => import('./download-report'));

export function ReportControl(): ReactNode {
  const [isBusy, setBusy] = useState(false);
  const start = (): void => {
    setBusy(true);
    run(
      reporting()
        .then(({ downloadReport }) => downloadReport(true))
        .finally(() => setBusy(false)),
    );
  };
  return (
    <Button title="Download a report to attach to a change ticket" disabled={isBusy} onClick={start}>
      Report
    </Button>
  );
}
