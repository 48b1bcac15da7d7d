import { Button } from '@mui/material';
import type { ReactNode } from 'react';
import { isDirty } from '../../../core/document/document';
import { describeAssumption, ASSUMPTION_LABELS, type AssumptionLabel } from '../../../core/filters/settings';
import type { Fit } from '../../../core/preview/dry-run/fit';
import { showSettings } from '../../store/dialogs';
import { changeSettings } from '../../store/settings-actions';
import { useDocument } from '../../store/state';
import { TextLink } from '../../ui/text-link';

interface ReadingsBoxProps {
  readonly fit: Fit;
  readonly agrees: boolean;
  /** An offer that was made for another revision cannot be taken. */
  readonly isCurrent: boolean;
}

function ReadingList({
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
      <ul className="dry-run-readings">
        {labels.map((label) => (
          <li key={label}>{describeAssumption(label)}</li>
        ))}
      </ul>
    </div>
  );
}

/** What the dry run tells of the points that the manual leaves open, and the button that takes it. */
export function ReadingsBox({
  fit: { differences, values, offer },
  agrees,
  isCurrent,
}: ReadingsBoxProps): ReactNode {
  const isEdited = useDocument(isDirty);
  if (!offer) {
    if (!agrees) return null;
    return values.length === ASSUMPTION_LABELS.length ? (
      <p>Every reading of the manual gives this result, so the dry run settles none of them.</p>
    ) : (
      <p>
        What this dry run rules out is remembered, and marks nobody as uncertain.{' '}
        <TextLink onClick={showSettings}>See it in the settings</TextLink>
      </p>
    );
  }
  const { readings, ruledOut, switched, newlyRuledOut, contradicts } = offer;
  const isExact = differences === 0;
  return (
    <section className="stack dry-run-offer" aria-label="Assumptions that fit">
      {agrees ? (
        <ReadingList lead="It rules out that, in the sync client," labels={newlyRuledOut} />
      ) : (
        <ReadingList
          lead={`${isExact ? 'They agree' : 'They differ least'} if, in the sync client,`}
          labels={switched}
        />
      )}
      {contradicts && (
        <p className="doubt">
          An earlier dry run ruled that out. Check that this one was made with this config.{' '}
          {isExact
            ? 'Taking it replaces all that the earlier one settled.'
            : 'Taking it opens that point again.'}
        </p>
      )}
      {isEdited && (
        <p className="doubt">
          This config has unsaved changes. A dry run speaks only for the config that the client ran.
        </p>
      )}
      <div className="row">
        <Button
          variant="outlined"
          disabled={!isCurrent}
          onClick={() => changeSettings({ readings, ruledOut })}
        >
          {agrees ? 'Remember this' : 'Use these readings'}
        </Button>
        <span className="grow muted small">
          {isExact
            ? 'It holds for every config, until you reset it in the settings.'
            : 'While a difference is left, nothing is ruled out.'}
        </span>
      </div>
    </section>
  );
}
