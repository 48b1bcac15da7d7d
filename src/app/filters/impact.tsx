import type { ReactNode } from 'react';
import type { Part } from '../../core/preview/impact';
import { counted } from '../../core/words';
import { engine } from '../state/engine';
import { useIsStale } from '../state/preview';
import { useAnswer } from '../state/use-answer';
import { changeListing } from '../state/view';
import { GainLoss } from '../ui/marks';

interface ImpactProps {
  readonly part: Part;
  /** `this filter`, or the value. */
  readonly name: string;
}

/** The users who would be gained and lost without a filter or a value. A click lists them. */
export function Impact({ part, name }: ImpactProps): ReactNode {
  const isStale = useIsStale();
  const impact = useAnswer(part, async (asked) => (await engine.impacts([asked]))?.[0], 'late');
  if (!impact || isStale) return null;
  const label = `Without ${name}: ${counted(impact.gained, 'user')} gained, ${impact.lost} lost`;
  const list = (): void =>
    changeListing({ without: part, withoutLabel: name, show: 'all', search: '', usersOnly: false });
  return (
    <button
      type="button"
      className={part.value ? 'impact' : 'tag'}
      aria-label={label}
      title={label}
      onClick={list}
    >
      {!part.value && 'without it: '}
      <GainLoss {...impact} />
    </button>
  );
}
