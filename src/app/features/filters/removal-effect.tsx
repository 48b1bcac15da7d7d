import type { ReactNode } from 'react';
import type { FilterOrValue } from '../../../core/preview/reasons/impact';
import { useAnswer } from '../../store/use-answer';
import { useIsStale } from '../../store/use-results';
import { listEntries } from '../../store/view-actions';
import { GainLoss, nounOf } from '../../ui/marks';
import { TextLink } from '../../ui/controls/text-link';

interface RemovalEffectProps {
  readonly part: FilterOrValue;
  /** For a value, its name. The effect is then a link to the entries, and is hidden if there are none. */
  readonly name?: string;
}

/** What removing a filter or one of its values would change. It is shown next to the control that removes it. */
export function RemovalEffect({ part, name }: RemovalEffectProps): ReactNode {
  const impact = useAnswer('impact', [part], 'late');
  if (useIsStale() || !impact) return null;
  if (impact.gained + impact.lost === 0) return name === undefined && 'The same entries stay synced';
  const effect = (
    <>
      <GainLoss {...impact} /> {nounOf(impact)} if removed
    </>
  );
  const list = (): void =>
    listEntries({
      place: 'everywhere',
      narrowings: [{ kind: 'impact', part, label: `changed by removing: ${name}` }],
    });
  return name === undefined ? (
    effect
  ) : (
    <TextLink className="impact" title="List them" onClick={list}>
      <span className="visually-hidden">{name}: </span>
      {effect}
    </TextLink>
  );
}
