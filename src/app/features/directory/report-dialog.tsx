import type { ReactNode } from 'react';
import { summarizeReport } from '../../../core/importers/report';
import type { DialogProps } from '../../store/dialogs';
import { useWorkspace } from '../../store/state';
import { Mark } from '../../ui/marks';
import { Modal } from '../../ui/dialogs/modal';

export default function ReportDialog({ onClose }: DialogProps<'loadReport'>): ReactNode {
  const loaded = useWorkspace(({ loads }) => loads.loaded);
  if (!loaded)
    return (
      <Modal title="No export is open" onClose={onClose}>
        {null}
      </Modal>
    );
  const { report, file, timeZone, isSample } = loaded;

  return (
    <Modal title={file.name} onClose={onClose}>
      {isSample && <p>This is a fictional directory, to try Filtree on.</p>}
      <p>{summarizeReport(report)}.</p>
      {report.hasLocalDates && <p>Its dates are in local time, and were read in the time zone {timeZone}.</p>}
      {report.warnings.map((warning) => (
        <p key={warning}>
          <Mark of="warning" /> {warning}
        </p>
      ))}
      <p className="muted">The export is not stored, and stays on this computer.</p>
    </Modal>
  );
}
