import { Button } from '@mui/material';
import type { ReactNode } from 'react';
import { summarizeReport } from '../../core/importers/report';
import type { LoadedDirectory } from '../state/directory';
import { Mark } from '../ui/marks';
import { Modal } from '../ui/modal';
import { closeDirectory } from './load';

export function ReportDialog({
  loaded,
  onClose,
}: {
  readonly loaded: LoadedDirectory;
  readonly onClose: () => void;
}): ReactNode {
  const { report, request, isSample } = loaded;
  const unload = (): void => {
    closeDirectory();
    onClose();
  };
  return (
    <Modal title={request.file.name} onClose={onClose}>
      {isSample && <p>This is a fictional directory, to try Filtree on.</p>}
      <p>{summarizeReport(report)}.</p>
      {report.hasLocalDates && (
        <p>Its dates are local ones, and were read in the time zone {request.timeZone}.</p>
      )}
      {report.warnings.map((warning) => (
        <p key={warning}>
          <Mark of="warning" /> {warning}
        </p>
      ))}
      <p className="muted">The export is held in this page’s memory only.</p>
      <div>
        <Button variant="outlined" onClick={unload}>
          Unload this export
        </Button>
      </div>
    </Modal>
  );
}
