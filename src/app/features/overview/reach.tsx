import { Card, CardActionArea } from '@mui/material';
import type { ReactNode } from 'react';
import { formatCount, joinWords } from '../../../core/words';
import type { Narrowing } from '../../../core/workspace/narrowing';
import type { Overview, ReachGap } from '../../../core/workspace/overview';
import { showExportHelp } from '../../store/dialogs';
import { steady } from '../../ui/steady';
import { TextLink } from '../../ui/text-link';

const GAP_NAMES: Readonly<Record<ReachGap['lacks'], string>> = {
  mail: 'no mail address',
  phone: 'no phone number',
  both: 'neither',
};

interface ReachProps extends Pick<Overview, 'gaps' | 'phoneAttributes'> {
  readonly onList: (narrowing: Narrowing) => void;
}

/** Synced users whom an alert may not reach. */
export const Reach = steady(function Reach({ gaps, phoneAttributes, onList }: ReachProps): ReactNode {
  const unknown = (['mail', 'phone'] as const).filter((way) => !gaps.some(({ lacks }) => lacks === way));
  return (
    <section className="figure" aria-label="Reach">
      <h3>Synced, but hard to reach</h3>
      <div className="reach">
        {gaps.map(({ lacks, users, narrowing }) => (
          <Card key={lacks}>
            <CardActionArea onClick={() => onList(narrowing)}>
              <strong className={lacks === 'both' && users > 0 ? 'bad' : undefined}>
                {formatCount(users)}
              </strong>{' '}
              with {GAP_NAMES[lacks]}
            </CardActionArea>
          </Card>
        ))}
      </div>
      <p className="muted small">
        {phoneAttributes.length > 0 &&
          `Phone numbers are taken from ${joinWords(phoneAttributes, 'and', 10)}. `}
        {unknown.length > 0 && (
          <>
            The export has no {unknown.join(' or ')} attribute.{' '}
            <TextLink underline="always" onClick={showExportHelp}>
              Get a fuller export…
            </TextLink>
          </>
        )}
      </p>
    </section>
  );
});
