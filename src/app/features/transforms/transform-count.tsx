import type { ReactNode } from 'react';
import { labelOfTransform, type Transform } from '../../../core/config/transform';
import { counted } from '../../../core/text/words';
import { useAnswer } from '../../store/use-answer';
import { useIsStale } from '../../store/use-results';
import { listEntries } from '../../store/view-actions';
import { TextLink } from '../../ui/controls/text-link';

/** How many users a transform moves or removes, wherever it runs. A click lists them. */
export function TransformCount({ transform }: { readonly transform: Transform }): ReactNode {
  const { id, type } = transform;
  const effect = useAnswer('transformEffect', [id], 'late');
  if (useIsStale() || !effect) return null;
  const { entries, users, skipped, matches } = effect;
  const verb = type === 'move' ? 'moves' : 'removes';
  if (!matches) return <span className="impact">· {skipped > 0 ? 'moves nothing' : 'matches nothing'}</span>;
  if (entries === 0) return <span className="impact">· {verb} no users</span>;
  const label = `${type === 'move' ? 'moved' : 'removed'} by: ${labelOfTransform(transform)}`;
  const list = (): void =>
    listEntries({
      place: 'everywhere',
      usersOnly: users > 0,
      narrowings: [{ kind: 'transformed', id, label }],
    });
  return (
    <TextLink className="impact" title="List them" onClick={list}>
      {verb} {users > 0 ? counted(users, 'user') : `${counted(entries, 'entry', 'entries')}, but no users`}
    </TextLink>
  );
}
