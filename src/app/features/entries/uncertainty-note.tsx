import type { ReactNode } from 'react';
import { describeDoubts, TRANSFORM } from '../../../core/preview/doubts/doubts';
import { counted } from '../../../core/text/words';
import { showExportHelp, showSettings } from '../../store/dialogs';
import { useResult } from '../../store/use-results';
import { goToFilter } from '../../store/view-actions';
import { TextLink } from '../../ui/controls/text-link';

/** Says why some results are uncertain, and what would make them certain. */
export function UncertaintyNote(): ReactNode {
  const causes = useResult('uncertainty')?.causes;
  const offer = useResult('findings')?.offers.at(0);
  if (!causes?.length) return null;
  return (
    <div>
      {causes.map(({ cause, attributes, count }) => (
        <p key={cause}>
          For {counted(count, 'entry', 'entries')}, {describeDoubts([cause], attributes)}.
        </p>
      ))}
      <div className="row">
        {causes.some(({ reading }) => reading) && (
          <TextLink onClick={showSettings}>Change the assumptions…</TextLink>
        )}
        {causes.some(({ reading, cause }) => !reading && cause !== TRANSFORM) && (
          <TextLink onClick={showExportHelp}>Get an export that has it…</TextLink>
        )}
        {offer && (
          <TextLink onClick={() => goToFilter(offer.filterId)}>Go to the filter to make it certain</TextLink>
        )}
      </div>
    </div>
  );
}
