import { InputError } from '../errors';
import { splice } from '../span';
import { ATTRIBUTE } from './attribute';
import { clausesOf } from './filter';
import { FilterSyntaxError, parseFilter, tryParseFilter } from './parse';

const MAX_REPAIRS = 50;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>' };
const NAME_BEFORE = new RegExp(`${ATTRIBUTE}$`);

/** The text with its slips mended, or `undefined` where the intent is not plain. */
export function repairFilter(text: string): string | undefined {
  let repaired: string | undefined = text;
  for (let step = 0; repaired !== undefined && step < MAX_REPAIRS; step++) {
    const result = tryParseFilter(repaired);
    if (!(result instanceof InputError)) return swallowsClause(repaired) ? undefined : repaired;
    repaired = result instanceof FilterSyntaxError ? mend(repaired, result) : undefined;
  }
  return undefined;
}

/** Closing `(&(a=b(c=d))` at its end parses, but makes the second clause part of the first one's value. */
function swallowsClause(text: string): boolean {
  return clausesOf(parseFilter(text).filter).some(
    ({ span }) => span && /\([\w:.-]+[~<>]?=/.test(text.slice(span.start + 1, span.end)),
  );
}

function mend(text: string, { fault, offset }: FilterSyntaxError): string | undefined {
  const [before, ahead] = [text.slice(0, offset), text.slice(offset)];
  if (fault === 'escape') return ahead.startsWith('\\') ? `${before}\\5c${ahead.slice(1)}` : undefined;
  if (fault === 'unclosed') return `${text.trimEnd()})`;
  if (fault === 'text-after-end') return mendEnd(before.trimEnd(), ahead);
  if (fault === 'not-operands') return noneOf(text, offset);
  if (/^&?(?:amp|lt|gt);/.test(ahead))
    return text.replace(/&(amp|lt|gt);/g, (_, name: string) => ENTITIES[name]);
  if (/^["'“”‘’„]/.test(ahead)) return before + ahead.slice(1).replace(/["'“”‘’]\s*$/, '');
  if (/^\s/.test(ahead)) return before + ahead.trimStart().replace(/^([~<>]?=)\s+/, '$1');
  if (before.trim() === '' && /^[&|!]/.test(ahead)) return `(${ahead.trim()})`;
  return fault === 'operator' ? mendOperator(before, ahead) : undefined;
}

function mendEnd(filter: string, rest: string): string | undefined {
  if (/^[\s)"”’]*$/.test(rest)) return filter;
  if (!rest.startsWith('(')) return undefined;
  // `(&(a=b))(c=d))` was closed early; `(a=b)(c=d)` lacks its operator.
  const reopened = filter.slice(0, -1) + rest;
  const closedEarly = /^\s*\([&|]/.test(filter) && !(tryParseFilter(reopened) instanceof InputError);
  return closedEarly ? reopened : `(&${filter}${rest})`;
}

/** `(!(a=b)(c=d))` as `(!(|(a=b)(c=d)))`. `offset` is that of the second operand. */
function noneOf(text: string, offset: number): string {
  const scan = (step: 1 | -1, from: number): number => {
    let at = from;
    for (let depth = 0; at >= 0 && at < text.length; at += step) {
      depth += text[at] === '(' ? step : text[at] === ')' ? -step : 0;
      if (depth < 0) break;
    }
    return at;
  };
  const [start, end] = [scan(-1, offset - 1) + 2, scan(1, offset)];
  return splice(text, { start, end }, `(|${text.slice(start, end)})`);
}

function mendOperator(before: string, ahead: string): string | undefined {
  if (/^[<>~]\s+=/.test(ahead)) return before + ahead.replace(/\s+=\s*/, '=');
  const attribute = NAME_BEFORE.exec(before.slice(-200))?.[0];
  const [whole, operator, value] = /^(!=|<>|[<>])\s*([^()]*)/.exec(ahead) ?? [];
  if (!attribute || whole === undefined) return undefined;
  const unequal = `!(${attribute}=${value})`;
  const clause = operator.length === 2 ? unequal : `&(${attribute}${operator}=${value})(${unequal})`;
  return before.slice(0, -attribute.length) + clause + ahead.slice(whole.length);
}
