import { Button } from '@mui/material';
import type { ReactNode } from 'react';
import { isDirty } from '../../../core/document/document';
import { describeAssumption, ASSUMPTION_LABELS, type AssumptionLabel } from '../../../core/filters/settings';
import type { Fit } from '../../../core/preview/dry-run/fit';
import { showSettings } from '../../store/dialogs';
import { changeSettings } from '../../store/settings-actions';
import { useDocument } from '../../store/state';
import { TextLink } from '../../ui/controls/text-link';

interface AssumptionsBoxProps {
  readonly fit: Fit;
  readonly agrees: boolean;
  /** False while the comparison is still that of an earlier revision. */
  readonly isCurrent: boolean;
}

function AssumptionList({
  lead,
  labels,
}: {
  readonly lead: string;
  readonly labels: readonly AssumptionLabel[];
}): ReactNode {
  if (labels.length === 0) return null;
  return (
    <div>
      <p>{lead}</p>
      <ul className="dry-run-assumptions">
        {labels.map((label) => (
          <li key={label}>{describeAssumption(label)}</li>
        ))}
      </ul>
    </div>
  );
}

/** Says which assumptions the dry run supports or rules out, and offers to use them. */
export function AssumptionsBox({
  fit: { differences, values, offer },
  agrees,
  isCurrent,
}: AssumptionsBoxProps): ReactNode {
  const isEdited = useDocument(isDirty);
  if (!offer) {
    if (!agrees) return null;
    return values.length === ASSUMPTION_LABELS.length ? (
      <p>The result is the same under every assumption, so this dry run cannot tell which are right.</p>
    ) : (
      <p>
        Filtree remembers which assumptions this dry run ruled out, so they no longer make anyone uncertain.{' '}
        <TextLink onClick={showSettings}>See it in the settings</TextLink>
      </p>
    );
  }
  const { readings, ruledOut, switched, newlyRuledOut, contradicts } = offer;
  const isExact = differences === 0;
  return (
    <section className="stack dry-run-offer" aria-label="Assumptions that fit">
      {agrees ? (
        <AssumptionList
          lead="The dry run rules out these assumptions about the sync client:"
          labels={newlyRuledOut}
        />
      ) : (
        <AssumptionList
          lead={`${isExact ? 'They agree' : 'They differ least'} with these assumptions about the sync client:`}
          labels={switched}
        />
      )}
      {contradicts && (
        <p className="doubt">
          An earlier dry run ruled that out. Check that this one was made with this config.{' '}
          {isExact
            ? 'Using this one replaces what the earlier one showed.'
            : 'Using this one makes that assumption uncertain again.'}
        </p>
      )}
      {isEdited && (
        <p className="doubt">
          This config has unsaved changes. A dry run is only valid for the config that the client ran.
        </p>
      )}
      <div className="row">
        <Button
          variant="outlined"
          disabled={!isCurrent}
          onClick={() => changeSettings({ readings, ruledOut })}
        >
          {agrees ? 'Remember this' : 'Use these assumptions'}
        </Button>
        <span className="grow muted small">
          {isExact
            ? 'This applies to every config, until you reset it in the settings.'
            : 'Nothing is ruled out while differences remain.'}
        </span>
      </div>
    </section>
  );
}
