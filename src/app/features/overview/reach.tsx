import type { ReactNode } from 'react';
import { formatCount, joinWords } from '../../../core/text/words';
import type { Narrowing } from '../../../core/workspace/views/narrowing';
import type { LoginGap, Overview, ReachGap } from '../../../core/workspace/views/overview';
import { showExportHelp } from '../../store/dialogs';
import { steady } from '../../ui/steady';
import { TextLink } from '../../ui/controls/text-link';

const GAP_NAMES: Readonly<Record<ReachGap['lacks'], string>> = {
  mail: 'no mail address',
  phone: 'no phone number',
  both: 'neither',
};

interface ReachProps extends Pick<Overview, 'gaps' | 'loginGaps' | 'loginAttributes'> {
  readonly onList: (narrowing: Narrowing) => void;
}

/** Synced users whom an alert may not reach. */
export const Reach = steady(function Reach(props: ReachProps): ReactNode {
  const { gaps, loginGaps, loginAttributes, onList } = props;
  const unknown = (['mail', 'phone'] as const).filter((way) => !gaps.some(({ lacks }) => lacks === way));
  const card = ({ narrowing, users }: ReachGap | LoginGap, text: string, isBad: boolean): ReactNode => (
    <button key={text} type="button" onClick={() => onList(narrowing)}>
      <strong className={isBad && users > 0 ? 'bad' : undefined}>{formatCount(users)}</strong> with {text}
    </button>
  );
  return (
    <section className="figure" aria-label="Reach">
      <h3>Synced, but hard to reach</h3>
      <div className="reach">{gaps.map((gap) => card(gap, GAP_NAMES[gap.lacks], gap.lacks === 'both'))}</div>
      {loginGaps.length > 0 && (
        <div className="reach">
          {loginGaps.map((gap) => card(gap, gap.narrowing.label, gap.narrowing.fault !== 'unknown'))}
        </div>
      )}
      <p className="muted small">
        {loginGaps.length > 0 &&
          `The login is ${joinWords(loginAttributes, 'or')}. People without one probably do not arrive, and people who share one probably become one person. `}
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
