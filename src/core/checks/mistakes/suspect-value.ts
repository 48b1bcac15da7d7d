import type { Directory } from '../../directory/directory';
import { describeFilter } from '../../filters/phrases';
import { LIST_NAMES, STAR } from '../../filters/merge';
import { spanOf } from '../../filters/placed-filter';
import { type Assertion, type ConfigFilter, isOfType } from '../../filters/table';
import { type Clause, clausesOf, type Filter, pattern } from '../../ldap/syntax/filter';
import { hasRawBytes } from '../../ldap/syntax/octets';
import type { Check, CheckContext } from '../context';
import { at, outcomeOf, patternsIn } from '../finding';
import type { Remedy } from '../fixes/remedy';
import { withTest } from '../fixes/rewrite';
import { faultIn } from './bad-assertion';
import { type ForeignSpelling, foreignSpelling, textOf, withText } from './foreign-spellings';

/** Controls, format characters, and every space but the plain one. */
const INVISIBLE = /(?! )[\p{Cc}\p{Cf}\p{Z}]/gu;
const MAX_SHOWN = 80;

type ValueClause = Exclude<Clause, { type: 'present' }>;

const codeOf = (character: string): string =>
  `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;

export function shown(text: string): string {
  const cut = text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text;
  const visible = cut.replace(INVISIBLE, (character) => `[${codeOf(character)}]`);
  return visible === '' || /^["'“‘„«]/.test(visible) ? visible : `"${visible}"`;
}

/**
 * Reports an invisible character, unless an entry's own value has it too, as the name of a
 * duplicate has a line break.
 */
function invisibleIn(clause: ValueClause, directory?: Directory): ForeignSpelling | undefined {
  const text = textOf(clause);
  const [character] = text.match(INVISIBLE) ?? [];
  if (!character) return undefined;
  const holder = directory?.select(clause).matching.toArray().at(0);
  const held = holder === undefined ? [] : (directory?.read(holder, clause.attribute).values ?? []);
  if (held.some((value) => value.includes(character))) return undefined;
  const isBreak = /[\r\n]/.test(character);
  // A DN that was wrapped at a comma had no space there.
  const meant = text
    .replace(/(?<=,)\s*[\r\n]\s*(?=[a-z]+=)|\p{Cf}/giu, '')
    .replace(/ *[\r\n]\s*/g, ' ')
    .replace(INVISIBLE, (other) => (/\s/.test(other) ? ' ' : ''));
  return {
    fault: `has ${isBreak ? 'a line break' : 'an invisible character'} in it, ${codeOf(character)}`,
    meant: withText(clause, meant.trim()),
  };
}

function suspicion(clause: ValueClause, directory?: Directory): ForeignSpelling | undefined {
  const invisible = invisibleIn(clause, directory);
  if (invisible) return invisible;
  const foreign = foreignSpelling(clause);
  return foreign && (directory?.select(clause).matching.isEmpty() ?? true) ? foreign : undefined;
}

function asMeant(context: CheckContext, assertion: Assertion, meant: Filter): Remedy | undefined {
  const { ruleContext } = context.plan;
  const isSound = (clause: Clause): boolean =>
    !faultIn(clause, ruleContext.syntaxOf) && (clause.type === 'present' || !foreignSpelling(clause));
  if (!clausesOf(meant).every(isSound)) return undefined;
  return withTest(context, assertion, `Read it as: ${describeFilter(meant, ruleContext)}`, meant);
}

/** The values of a list that have a `*` in them, as the patterns that they look like. */
function listedPatterns(filter: ConfigFilter): Assertion[] {
  if (!isOfType(filter, 'attribute')) return [];
  return LIST_NAMES.flatMap((list) =>
    filter.spec[list].flatMap((value, index) => {
      if (value === STAR || !value.includes(STAR)) return [];
      const clause = pattern(filter.spec.target, value.split(STAR));
      return { clause, negated: list === 'exclude', span: spanOf(filter, list, index), filter, list, index };
    }),
  );
}

export const suspectValue: Check = function* (context) {
  for (const assertion of [...context.assertions, ...context.filters.flatMap(listedPatterns)]) {
    const { clause, filter, list } = assertion;
    if (clause.type === 'present' || context.plan.ruleContext.syntaxOf(clause.attribute) === 'binary')
      continue;
    const text = textOf(clause);
    const found = hasRawBytes(text) ? undefined : suspicion(clause, context.directory);
    if (!found) continue;
    const { fault, meant } = found;
    yield {
      code: 'suspect-value',
      message: `${['The value', shown(text), 'of', clause.attribute, fault].filter(Boolean).join(' ')}.`,
      ...at(assertion),
      causes:
        list && clause.type === 'substring'
          ? [patternsIn(filter, list), ...(list === 'include' ? [outcomeOf(filter)] : [])]
          : [],
      remedies: () => [meant && asMeant(context, assertion, meant)],
    };
  }
};
