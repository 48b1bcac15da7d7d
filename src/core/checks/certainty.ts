import type { Fix } from '../config/problem';
import { hasAnyValue } from '../filters/attribute-filter';
import { STAR } from '../filters/merge';
import { type ConfigFilter, isOfType } from '../filters/table';
import type { Preview } from '../preview/preview';
import { WhatIf } from '../preview/what-if';
import { CheckContext } from './context';
import type { FilterRemedy } from './fixes/remedy';
import { listAsLdap, sameInLdap } from './fixes/rewrite';

/** A way to say the same in LDAP, where no reading of the manual is in doubt. */
export interface CertaintyOffer {
  readonly filterId: number;
  readonly fix: Fix;
  /** The entries that are no longer uncertain after it. */
  readonly settles: number;
}

const LABEL = 'Say it in LDAP';
/** Each try walks the node's branch under every reading. */
const MAX_TRIED_ON_NODE = 25;

/** Under the reading that an exclude wins, the excludes can leave a merge without changing it. */
function excludesInLdap(context: CheckContext, filter: ConfigFilter): FilterRemedy | undefined {
  const rule = context.ruleOf(filter);
  if (!isOfType(filter, 'attribute') || rule.type !== 'attribute') return undefined;
  if (context.plan.ruleContext.settings.readings.conflict !== 'exclude') return undefined;
  const values = rule.exclude.filter(
    ({ filterId, key, fate }) => filterId === filter.id && key !== STAR && fate !== 'invalid',
  );
  const test = hasAnyValue(rule.target, values);
  return values.length > 0
    ? listAsLdap(
        context,
        filter,
        'exclude',
        LABEL,
        values.map(({ value }) => value),
        test,
      )
    : undefined;
}

/** One step for each filter. An offer is made only if it syncs the same entries and leaves fewer in doubt. */
export function* certaintySteps(preview: Preview): Generator<readonly CertaintyOffer[]> {
  const doubts = preview.doubts.filter(({ reading }) => reading !== undefined);
  if (doubts.length === 0) return;
  const context = new CheckContext(preview.plan, preview);
  for (const scope of context.scopes) {
    const { region } = preview.places.branchOf(scope);
    if (doubts.every(({ entries }) => region.cut(entries).isEmpty())) continue;
    let tried = 0;
    for (const filter of scope.own) {
      const offer = sameInLdap(context, filter, LABEL) ?? excludesInLdap(context, filter);
      if (!offer) continue;
      const after = WhatIf.replacing(preview, offer.changes);
      const settles = after.movesAny ? 0 : after.settled;
      const fix = { label: offer.label, edits: offer.edits, effect: after.effect };
      yield settles > 0 ? [{ filterId: filter.id, fix, settles }] : [];
      if (++tried === MAX_TRIED_ON_NODE) break;
    }
  }
}
