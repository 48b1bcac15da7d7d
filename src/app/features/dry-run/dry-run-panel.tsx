import { Button } from '@mui/material';
import type { ReactNode } from 'react';
import { describeAgreement, describeUnexplained, FORMAT_CAVEAT } from '../../../core/preview/dry-run/wording';
import { cancelDryRunLoad, closeDryRun, useDryRunLoad } from '../../store/dry-run-actions';
import { useWorkspace } from '../../store/state';
import { useAnswer } from '../../store/use-answer';
import { useIsStale, useOutcome } from '../../store/use-results';
import { LoadProgress } from '../../ui/files/load-progress';
import { Mark } from '../../ui/marks';
import { DifferenceLists } from './difference-lists';
import { DryRunHelp, pickAndOpenDryRun } from './dry-run-help';
import { AssumptionsBox } from './assumptions-box';
import './dry-run.css';

/** `noPreview` is shown in place of the comparison while there is no preview. */
export default function DryRunPanel({ noPreview }: { readonly noPreview: ReactNode }): ReactNode {
  const dryRun = useWorkspace((workspace) => workspace.dryRun);
  const load = useDryRunLoad();
  const hasPreview = useOutcome(({ summary }) => summary !== undefined);
  if (load) {
    return (
      <div className="toolbar">
        <LoadProgress
          label="Reading the dry run"
          fileName={load.name}
          progress={load.progress}
          onCancel={cancelDryRunLoad}
        />
      </div>
    );
  }
  if (!dryRun) return <DryRunHelp />;
  return (
    <>
      <div className="toolbar">
        <div className="row">
          <span className="grow clip" title={dryRun.name}>
            Compared with {dryRun.name}
          </span>
          <Button onClick={pickAndOpenDryRun}>Open another…</Button>
          <Button onClick={closeDryRun}>Close the dry run</Button>
        </div>
        {!hasPreview && (
          <p>A dry run is compared with the preview, which needs an export and a config without errors.</p>
        )}
      </div>
      {hasPreview ? <Comparison key={dryRun.id} /> : noPreview}
    </>
  );
}

function Comparison(): ReactNode {
  const summary = useAnswer('dryRunSummary', [], 'late');
  const revision = useWorkspace((workspace) => workspace.revision);
  const isSample = useWorkspace(({ loads }) => loads.loaded?.isSample === true);
  const isStale = useIsStale();
  if (!summary) return <p className="empty">Comparing…</p>;
  const { counts, fit } = summary;
  const differences = counts.clientOnly + counts.previewOnly;
  const isCurrent = summary.revision === revision;
  const cautions = isSample
    ? ['This compares it with the sample directory. Open an export of your own.']
    : summary.cautions;
  return (
    <>
      <div
        className={`toolbar dry-run-findings${isCurrent ? '' : ' is-outdated'}`}
        role="group"
        aria-label="Findings"
        tabIndex={0}
      >
        <h3 className={isStale ? 'stale' : undefined}>
          <Mark of={differences === 0 ? 'pass' : 'warning'} silent />{' '}
          <span aria-live="polite">{describeAgreement(counts.shared, differences)}</span>
          {isStale && ' (before the last edit)'}
        </h3>
        {cautions.map((caution) => (
          <p key={caution} className="doubt">
            {caution}
          </p>
        ))}
        {fit.differences > 0 && <p>{describeUnexplained(fit.differences)}</p>}
        {!isSample && (
          <AssumptionsBox fit={fit} agrees={differences === 0} isCurrent={isCurrent && !isStale} />
        )}
        <p className="muted small">{FORMAT_CAVEAT}</p>
      </div>
      <DifferenceLists counts={counts} />
    </>
  );
}
