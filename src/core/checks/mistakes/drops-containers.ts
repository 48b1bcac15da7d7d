import type { ConfigFilter, Rule } from '../../filters/table';
import { allOf, anyOf, clausesOf, equals, not } from '../../ldap/syntax/filter';
import { sameText } from '../../ldap/values/text';
import { counted, joinWords } from '../../text/words';
import { inDecidingOrder } from '../../preview/kinds';
import { type Check, type CheckContext, withExport } from '../context';
import { OUS_LEFT_OUT, outcomeOf } from '../finding';
import { type Remedy, remedy } from '../fixes/remedy';
import { forChildrenOnly } from '../fixes/children-only';
import { CheckedEntries } from '../checked-entries';
import { isName } from './by-name';
import { AN_OU, canPass } from './class-profile';

const OU = 'organizationalUnit';

export const dropsContainers: Check = function* (context) {
  const reported = new Set<number>();
  for (const rule of new Set(context.scopes.flatMap((scope) => scope.others.rules))) {
    if (rule.sources.some(({ id }) => reported.has(id))) continue;
    if (canPass(rule.filter, AN_OU) && !noOuPasses(context, rule)) continue;
    const filter = filterAtFault(rule);
    reported.add(filter.id);
    yield {
      code: 'drops-containers',
      message: 'No OU can pass this inherited filter, so every OU is left out, with everyone in it.',
      filter,
      causes: rule.sources.map(outcomeOf),
      remedies: () => [lettingOusPass(rule, filter)],
    };
  }
};

/** An OU could have `telephoneNumber`, but the export shows whether any has. A test of names is meant to leave some out. */
function noOuPasses({ preview, plan }: CheckContext, rule: Rule): boolean {
  if (!preview || rule.target !== '' || clausesOf(rule.test).some(({ attribute }) => isName(attribute)))
    return false;
  const { region } = preview.places.subtreeOf(plan.scopeAt(rule.sources[0].path));
  const ous = new CheckedEntries(
    preview,
    region,
    preview.directory.select(equals('objectClass', OU)).matching,
  );
  return !ous.all.isEmpty() && ous.mayPass(rule.filter).isEmpty();
}

/** A list of OUs that holds at every level also asks the OUs inside them to be on the list. */
export const dropsInnerOus = withExport(function* (context, preview) {
  const { directory, places, walk } = preview;
  for (const filter of context.filters) {
    const rule = context.ruleOf(filter);
    const tests = context.assertionsOf(filter).filter(({ negated }) => !negated);
    const isForOus = sameText(rule.appliedClass, OU) || (!rule.appliedClass && sameText(rule.target, 'ou'));
    const namesOus =
      tests.length > 0 &&
      tests.every(
        ({ clause }) => clause.type === '=' && /^(?:name|ou|distinguishedName)$/i.test(clause.attribute),
      );
    if (!filter.spec.inheritable || !isForOus || !namesOus) continue;
    const scope = context.plan.scopeAt(filter.path);
    const tops = new Set(places.entriesOf(scope));
    const isLeftOutOnPurpose = anyOf(
      context.assertionsOf(filter).flatMap(({ negated, clause }) => (negated ? clause : [])),
    );
    const inner = context.rulesWith(filter).flatMap((merged) => {
      const region = places.childrenIn(context.scopesWith(merged));
      const unlisted = allOf([
        equals('objectClass', OU),
        not(merged.test),
        not(merged.type === 'attribute' ? merged.isExcluded : isLeftOutOnPurpose),
      ]);
      const entries = region.entriesOf(region.cut(walk.reached, directory.select(unlisted).certain));
      return [...entries].filter((entry) => !tops.has(directory.tree.parent(entry)));
    });
    if (inner.length === 0) continue;
    const names = joinWords(
      inner.map((entry) => directory.tree.name(entry)),
      'and',
    );
    yield {
      code: 'drops-containers',
      message: `This filter applies at every level, so it also leaves out ${counted(inner.length, 'OU')} inside the ones that it names: ${names}.`,
      filter,
      causes: [outcomeOf(filter)],
      followsFrom: [outcomeOf(filter)],
      remedies: () => [forChildrenOnly(context, preview, filter)],
    };
  }
});

export const noRowForOus: Check = function* ({ plan: { integration } }) {
  const { classRows, classSpan } = integration;
  const row = inDecidingOrder(classRows ?? []).find(({ objectClass }) =>
    ['*', 'top', OU].some((name) => sameText(name, objectClass)),
  );
  if (!classSpan || row?.type === 'TREE') return;
  const message = 'No row of <classConfig> makes OUs a TREE, so everyone in an OU is left out.';
  yield { code: 'drops-containers', message, span: classSpan, causes: [OUS_LEFT_OUT] };
};

function filterAtFault(rule: Rule): ConfigFilter {
  if (rule.type !== 'attribute') return rule.sources[0];
  const excluding = rule.sources.find(({ spec }) => spec.exclude.some((value) => sameText(value, OU)));
  return excluding ?? rule.sources.find(({ spec }) => spec.include.length > 0) ?? rule.sources[0];
}

function lettingOusPass(rule: Rule, filter: ConfigFilter): Remedy | undefined {
  const { spec } = filter;
  if (spec.appliedClass) return undefined;
  if (spec.type === 'attribute' && /^object(?:class|category)$/i.test(spec.target)) {
    const exclude = spec.exclude.filter((value) => !sameText(value, OU));
    const needsListing = spec.include.length > 0 && !spec.include.some((value) => sameText(value, OU));
    return remedy(`Let ${OU} pass`, filter, {
      ...spec,
      exclude,
      include: needsListing ? [...spec.include, OU] : spec.include,
    });
  }
  const appliedClass = clausesOf(rule.test).some(({ attribute }) => /^(?:groupType|member)$/i.test(attribute))
    ? 'group'
    : 'user';
  return remedy(`Apply it to ${appliedClass}s only`, filter, { ...spec, appliedClass });
}
