import { groupBy } from '../../common/group-by';
import type { Substring } from '../../ldap/syntax/filter';
import { parseSid } from '../../ldap/values/identifiers';
import { bytesToValue } from '../../ldap/syntax/octets';
import { knownSyntax, type Syntax } from '../../ldap/schema/schema';
import { fold, textKey } from '../../ldap/values/text';
import { comparedAs, holdsSids, isExactText, isOrdered, ordinal } from '../../ldap/values/value';
import type { Column } from '../columns/column';
import type { Hits } from '../columns/text-index';
import { equalLinks } from './match-links';

function comparesBytes({ name }: Column, syntax: Syntax | undefined): boolean {
  return syntax === 'binary' || isExactText(name);
}

function asOctets(column: Column, value: string): string {
  const sid = holdsSids(column.name) ? parseSid(value) : undefined;
  return sid ? bytesToValue(sid) : value;
}

/** The column's values that equal one of these. Under a guessed syntax, some may be compared as text. */
export function equalHits(column: Column, values: readonly string[]): Hits {
  const bySyntax = groupBy(values, (value) => comparedAs(column.name, column.syntax, value));
  const [hits = new Uint8Array(column.values.length), ...others] = [...bySyntax].map(([syntax, alike]) =>
    equalHitsAs(syntax, column, alike),
  );
  return others.reduce((all, more) => all.map((hit, code) => hit | more[code]), hits);
}

function equalHitsAs(syntax: Syntax, column: Column, values: readonly string[]): Hits {
  if (syntax === 'dn') return equalLinks(column, values);
  if (comparesBytes(column, syntax))
    return column.octets.equalTo(values.map((value) => asOctets(column, value)));
  if (!isOrdered(syntax)) return column.text.equalTo(values.map(textKey));
  return column.numbers(syntax).equalTo(values.flatMap((value) => ordinal(syntax, value) ?? []));
}

/** The values that are at least (`sign` 1) or at most (-1) the bound. */
export function orderHits(column: Column, bound: string, sign: 1 | -1): Hits {
  const syntax = comparedAs(column.name, column.syntax, bound);
  if (isOrdered(syntax)) return column.numbers(syntax).beyond(ordinal(syntax, bound) ?? 0n, sign);
  return comparesBytes(column, syntax)
    ? column.octets.beyond(asOctets(column, bound), sign)
    : column.text.beyond(textKey(bound), sign);
}

/** Whatever the syntax was guessed to be, a wildcard compares text. */
export function substringHits(column: Column, { initial, any, final }: Substring): Hits {
  return comparesBytes(column, knownSyntax(column.name))
    ? column.octets.matching(initial, any, final)
    : column.text.matching(fold(initial).trimStart(), any.map(fold), fold(final).trimEnd());
}
