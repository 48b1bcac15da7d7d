import type { Fix } from '../config/problem';
import { hasAnyValue } from '../filters/attribute-filter';
import { type MergedValue, STAR } from '../filters/merge';
import { isSettled } from '../filters/settings';
import { type ConfigFilter, isOfType } from '../filters/table';
import type { Preview } from '../preview/preview';
import { WhatIf } from '../preview/walk/what-if';
import { joinWords } from '../text/words';
import { CheckContext } from './context';
import type { FilterRemedy } from './fixes/remedy';
import { listAsLdap, sameInLdap } from './fixes/rewrite';
import { keepingThoseWithout } from './mistakes/lacks-target';
import { patternsOf } from './mistakes/lists';

/** An LDAP filter that syncs the same entries, and depends on no assumption. */
export interface CertaintyOffer {
  readonly filterId: number;
  readonly fix: Fix;
  /** The entries that are no longer uncertain after it. */
  readonly settles: number;
}

/** Each try walks the node's branch under every assumption, so their number is limited. */
const MAX_TRIED_ON_NODE = 25;

const leavingOut = (values: readonly MergedValue[]): string =>
  `Keep leaving out ${joinWords(
    values.map(({ value }) => value),
    'and',
  )}`;

/** Says what happens to the people whose result depends on an assumption, since that is what the offer keeps. */
function labelFor(context: CheckContext, filter: ConfigFilter): string {
  const { target, values } = context.ruleOf(filter);
  const overridden = values.filter(({ status }) => status === 'overridden');
  if (overridden.length > 0) return leavingOut(overridden);
  return context.plan.ruleContext.settings.readings.missing === 'pass'
    ? keepingThoseWithout(target)
    : `Keep leaving out those without ${target}`;
}

/** The warning about a pattern offers both of its meanings, so no offer stands beside it. */
function hasOpenPattern({ plan }: CheckContext, { spec }: ConfigFilter): boolean {
  if (spec.type !== 'attribute' || isSettled('wildcard', plan.ruleContext.settings)) return false;
  return patternsOf([...spec.include, ...spec.exclude]).length > 0;
}

/** On the assumption that an exclude wins, the excludes can leave a merge without changing it. */
function excludesInLdap(context: CheckContext, filter: ConfigFilter): FilterRemedy | undefined {
  const rule = context.ruleOf(filter);
  if (!isOfType(filter, 'attribute') || rule.type !== 'attribute') return undefined;
  if (context.plan.ruleContext.settings.readings.conflict !== 'exclude') return undefined;
  const values = rule.exclude.filter(
    ({ filterId, key, status }) => filterId === filter.id && key !== STAR && status !== 'invalid',
  );
  const test = hasAnyValue(rule.target, values);
  return values.length > 0
    ? listAsLdap(
        context,
        filter,
        'exclude',
        leavingOut(values),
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
    const { region } = preview.places.subtreeOf(scope);
    if (doubts.every(({ entries }) => region.cut(entries).isEmpty())) continue;
    let tried = 0;
    for (const filter of scope.own) {
      if (hasOpenPattern(context, filter)) continue;
      const offer = sameInLdap(context, filter, labelFor(context, filter)) ?? excludesInLdap(context, filter);
      if (!offer) continue;
      const after = WhatIf.replacing(preview, offer.changes);
      const settles = after.movesAny ? 0 : after.settled;
      const fix = { label: offer.label, edits: offer.edits, effect: after.effect };
      yield settles > 0 ? [{ filterId: filter.id, fix, settles }] : [];
      if (++tried === MAX_TRIED_ON_NODE) break;
    }
  }
}
