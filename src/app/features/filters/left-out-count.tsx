import type { ReactNode } from 'react';
import { formatCount } from '../../../core/text/words';
import { useAnswer } from '../../store/use-answer';
import { useIsStale } from '../../store/use-results';
import { listEntries } from '../../store/view-actions';
import { nounOf } from '../../ui/marks';
import { TextLink } from '../../ui/controls/text-link';

/** How many users a filter leaves out, which is also its number in Overview. A click lists them. */
export function LeftOutCount({ id, title }: { readonly id: number; readonly title: string }): ReactNode {
  const leftOut = useAnswer('leftOutBy', [id], 'late');
  if (useIsStale() || !leftOut) return null;
  const { kind, count } = leftOut;
  if (count === 0) return <span className="impact">· leaves out nobody else</span>;
  const list = (): void =>
    listEntries({
      place: 'everywhere',
      narrowings: [{ kind: 'cause', cause: id, onlyKind: kind, label: `left out by: ${title}` }],
    });
  return (
    <TextLink className="impact" title="List them" onClick={list}>
      leaves out {formatCount(count)} {nounOf({ kind, gained: 0, lost: count })}
    </TextLink>
  );
}
