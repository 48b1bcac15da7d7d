import type { ConfigFilter } from '../../filters/table';
import type { Preview } from '../../preview/preview';
import { CheckedEntries } from '../checked-entries';
import type { CheckContext } from '../context';
import { unmatched } from '../held-values';
import { type Remedy, remedy } from './remedy';
import { withoutTests } from './rewrite';

/**
 * The fix that makes a filter apply only to its node's children. Included values from deeper levels
 * are removed, and excluded values stay excluded at every level.
 */
export function forChildrenOnly(context: CheckContext, preview: Preview, filter: ConfigFilter): Remedy {
  const label = 'Apply it to children only';
  const children = new CheckedEntries(
    preview,
    preview.places.childrenIn([context.plan.scopeAt(filter.path)]),
  );
  const included = context.assertionsOf(filter).filter(({ negated }) => !negated);
  const notChildren = unmatched(children, included);
  const unused = new Set(unmatched(context.entriesFor(filter, preview), notChildren));
  const deeper = notChildren.filter((test) => !unused.has(test));
  const isPicking = deeper.length > 0 && notChildren.length < included.length;
  const [spec = filter.spec] = (isPicking && withoutTests(label, filter, deeper).changes.get(filter)) || [];
  if (spec.type !== 'attribute' || spec.exclude.length === 0)
    return remedy(label, filter, { ...spec, inheritable: false });
  return remedy(label, filter, { ...spec, inheritable: false, exclude: [] }, { ...spec, include: [] });
}
