import { labelOfTransform, levelsOf, stepsOf, type Transform, whySkipped } from '../../config/transform';
import type { Preview } from '../../preview/preview';
import { counted } from '../../text/words';
import { type Check, withExport } from '../context';
import { USERS_DELETED } from '../finding';

/** Where a move is skipped because it would pass the root, in words; empty if that is nowhere. */
function whereSkipped(transform: Transform, preview?: Preview): string {
  const { id, path, target, inheritable } = transform;
  const passesFromOwnNode = levelsOf(transform) >= path.length + stepsOf(target).length;
  if (passesFromOwnNode && !inheritable) return 'it would move its target above the root';
  if (!preview) return passesFromOwnNode ? 'it would move an entry above the root' : '';
  const count = preview.reshaping?.skippedBy(id).and(preview.walk.passed).count() ?? 0;
  return count > 0 ? `it would move ${counted(count, 'entry', 'entries')} above the root` : '';
}

export const transformsNotPreviewed: Check = function* ({ plan, preview }) {
  for (const transform of plan.integration.transforms) {
    const { id, span, path, type } = transform;
    const why = whySkipped(transform);
    const where = why || type !== 'move' ? '' : whereSkipped(transform, preview);
    const message = why
      ? `The preview skips this transform, because ${why}. The sync client may still move or delete entries by it.`
      : `The preview skips this move where ${where}. What the sync client does there is not known.`;
    yield why || where
      ? { code: 'transforms-not-previewed', message, span, path, transformId: id }
      : undefined;
  }
};

export const deletesUsers = withExport(function* (_, { integration, reshaping, deleted, kinds }) {
  const users = deleted.and(kinds.entries.user);
  if (!reshaping || users.isEmpty()) return;
  for (const transform of integration.transforms.filter(({ type }) => type === 'delete')) {
    const { id, span, path } = transform;
    const affected = reshaping.removedBy(id).and(users).count();
    const message =
      `The transform "${labelOfTransform(transform)}" leaves out ${counted(affected, 'user')} that the filters let through. ` +
      'To keep them, move them out before it runs.';
    yield affected > 0
      ? {
          code: 'deletes-users',
          message,
          span,
          path,
          transformId: id,
          affected,
          statesCount: true,
          causes: [USERS_DELETED],
        }
      : undefined;
  }
});
