import { describeFilter } from '../../filters/phrases';
import type { RuleContext } from '../../filters/rule';
import { type Assertion, type ConfigFilter, type FilterSpec, isOfType } from '../../filters/table';
import { KNOWN_CLASSES } from '../../ldap/schema/classes';
import { type Clause, equals } from '../../ldap/syntax/filter';
import { nearest } from '../../ldap/nearest';
import { sameText } from '../../ldap/values/text';
import { counted } from '../../text/words';
import { withExport } from '../context';
import { at } from '../finding';
import { meantValues } from '../fixes/meant-values';
import { nearSpellings } from '../fixes/near-spelling';
import { remedy } from '../fixes/remedy';
import { isGuard } from '../guards';
import { unmatched } from '../held-values';

/** Beyond this many in one filter, unused values are counted and not listed. */
const MAX_LISTED_VALUES = 10;

function unmet(clause: Clause, ruleContext: RuleContext): string {
  return clause.type === '=' && ruleContext.syntaxOf(clause.attribute) !== 'binary'
    ? `has the ${clause.attribute} "${clause.value}"`
    : `passes the test "${describeFilter(clause, ruleContext)}"`;
}

export const unusedValue = withExport(function* (context, preview) {
  for (const filter of context.filters) {
    const checked = context.entriesFor(filter, preview);
    const unused: Assertion[] = [];
    for (const assertion of checked.all.isEmpty() ? [] : unmatched(checked, context.assertionsOf(filter))) {
      if (!isGuard(context, preview, assertion)) unused.push(assertion);
      if (assertion.clause.type === 'substring') yield;
    }
    const further = unused.length - MAX_LISTED_VALUES;
    for (const [index, assertion] of unused.slice(0, MAX_LISTED_VALUES).entries()) {
      const more =
        index === MAX_LISTED_VALUES - 1 && further > 0
          ? `, nor any of ${counted(further, 'further value')}`
          : '';
      yield {
        code: 'unused-value',
        message: `No entry that this filter applies to ${unmet(assertion.clause, context.plan.ruleContext)}${more}.`,
        ...at(assertion),
        remedies: () => meantValues(context, checked, assertion),
        affectsOnlyByFix: true,
      };
    }
  }
});

/** Other directories keep people in these classes. */
const PEOPLE_ELSEWHERE = /^(?:inetOrgPerson|posixAccount)$/i;

function withClass(filter: ConfigFilter, typed: string, meant: string): FilterSpec {
  const corrected = (name: string): string => (name === typed ? meant : name);
  const appliedClass = corrected(filter.spec.appliedClass);
  return isOfType(filter, 'date')
    ? { ...filter.spec, appliedClass, classes: filter.spec.classes.map(corrected) }
    : { ...filter.spec, appliedClass };
}

/** A misspelled class makes a filter apply to nobody. */
export const unusedClass = withExport(function* (context, { directory }) {
  const isHeld = (name: string): boolean => !directory.select(equals('objectClass', name)).possible.isEmpty();
  for (const filter of context.filters) {
    const { appliedClass, classes } = context.ruleOf(filter);
    // One more class beside a class that entries have is a guard, unless it is misspelled.
    const suspects = classes.some(isHeld)
      ? classes.filter((name) => nearSpellings(name, KNOWN_CLASSES).length > 0)
      : classes;
    for (const name of new Set([appliedClass, ...suspects])) {
      if (!name || isHeld(name)) continue;
      const meant = PEOPLE_ELSEWHERE.test(name) ? 'user' : nearest(name, KNOWN_CLASSES);
      yield {
        code: 'unused-value',
        message: `No entry of the export has the class "${name}", so this filter applies to none of that class.`,
        filter,
        remedies: () =>
          meant && !sameText(meant, name)
            ? [remedy(`Use ${meant}`, filter, withClass(filter, name, meant))]
            : [],
        affectsOnlyByFix: true,
      };
    }
  }
});
