import { Button } from '@mui/material';
import { type ReactNode, useState } from 'react';
import type { ReportRequest } from '../../../core/workspace/report/reports';
import { requestReport } from '../../store/keep-results';
import { run } from '../../store/notices';
import { useIsStale } from '../../store/use-results';
import { download } from './file-access';
import { steady } from '../steady';

/** Downloads the list as CSV. It is disabled while the preview is out of date. */
export const ReportButton = steady(function ReportButton({
  name,
  request,
}: {
  readonly name: string;
  readonly request: ReportRequest;
}): ReactNode {
  const [isBusy, setBusy] = useState(false);
  const isStale = useIsStale();
  const save = (): void => {
    setBusy(true);
    run(
      requestReport(request)
        .then((blob) => blob && download(name, blob))
        .finally(() => setBusy(false)),
    );
  };
  return (
    <Button disabled={isBusy || isStale} onClick={save}>
      {isBusy ? 'Writing…' : 'Export CSV'}
    </Button>
  );
});
