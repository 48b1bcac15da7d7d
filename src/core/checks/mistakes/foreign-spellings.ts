import { isAnr } from '../../ldap/schema/anr';
import { anyOf, type Clause, equals, type Filter, not, pattern, present } from '../../ldap/syntax/filter';

/** A value that is written as another language would write it. */
export interface ForeignSpelling {
  /** Completes "The value …". */
  readonly fault: string;
  /** The test as it was meant, where that is plain. */
  readonly meant?: Filter;
}

/** The value of a clause as it was typed, wildcards included. */
export function textOf(clause: Exclude<Clause, { type: 'present' }>): string {
  return clause.type === 'substring' ? [clause.initial, ...clause.any, clause.final].join('*') : clause.value;
}

/** The same test of another text, in which a `*` is a wildcard where the operator allows one. */
export function withText(clause: Exclude<Clause, { type: 'present' }>, text: string): Filter {
  const { attribute } = clause;
  if (clause.type !== 'substring' && clause.type !== '=') return { ...clause, value: text };
  if (/^\*+$/.test(text)) return present(attribute);
  if (text === '') return not(present(attribute));
  return text.includes('*') ? pattern(attribute, text.split('*')) : equals(attribute, text);
}

const QUOTED = /^["'“”‘’„«](.*)["'“”‘’»]$/su;
const PLACEHOLDER =
  /%[a-z](?![\p{L}\d])|^%\d$|%\(\w+\)s|[%$]\{\w+\}|\{\{?\s*(?:\d\d?|[a-z_][\w.]*|)\s*\}|^\$(?:\d|[a-z_][\w.:]*|\(.*\))$|<[a-z][\w -]*>|^\?$/iu;
const OPERATOR_WORDS = /\s(?:AND|OR|-and|-or|&&)\s|\s(?:and|or)\s.*=/su;
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const ENTITY = /&(amp|lt|gt|quot|apos);/g;

const unquoted = (text: string): string => QUOTED.exec(text.trim())?.[1] ?? text.trim();

/** Looks only at the text. The caller must check whether an entry really has such a value. */
export function foreignSpelling(clause: Exclude<Clause, { type: 'present' }>): ForeignSpelling | undefined {
  const text = textOf(clause).trim();
  const as = (meant: string): Filter => withText(clause, meant);
  const isEquality = clause.type === '=' || clause.type === 'substring';
  const unset = isEquality ? not(present(clause.attribute)) : undefined;

  if (unquoted(text) === '')
    return { fault: 'is empty, and an attribute is either set or missing', meant: unset };
  if (/^(?:\$?null|<not set>)$/i.test(unquoted(text)))
    return { fault: 'is taken as that very word, and does not mean "not set"', meant: unset };
  if (/\([&|!]?\s*\(?[a-z][\w.:-]*[<>~]?=/i.test(text))
    return { fault: 'has another test inside it, which is taken as text. Check the parentheses' };
  if (OPERATOR_WORDS.test(text)) {
    const isChoice = isEquality && !/=|\s(?:AND|-and|&&)\s/.test(text);
    const meant = isChoice
      ? anyOf(
          text
            .split(/\s(?:OR|-or)\s/)
            .map(unquoted)
            .map(as),
        )
      : undefined;
    return {
      fault: 'has AND or OR in it, which LDAP takes as text: each test needs its own parentheses',
      meant,
    };
  }
  const choices = text
    .replace(/^\((.*)\)$/, '$1')
    .split(/\|+/)
    .map(unquoted);
  if (choices.length > 1 && choices.every(Boolean)) {
    const meant = isEquality && !text.includes('=') ? anyOf(choices.map(as)) : undefined;
    return { fault: 'has a | in it, which is text here and does not mean "or"', meant };
  }
  if (PLACEHOLDER.test(text))
    return { fault: 'looks like a placeholder of another program, which the sync client does not fill in' };
  if (text.startsWith('=') && !isAnr(clause.attribute))
    return {
      fault: 'starts with =, since LDAP compares with = and not with ==',
      meant: as(unquoted(text.slice(1))),
    };
  if (QUOTED.test(text))
    return { fault: 'is in quotes, which LDAP takes as part of it', meant: as(unquoted(text)) };
  if (/^ldaps?:\/\//i.test(text) && text.includes('='))
    return { fault: 'is an address and not a DN', meant: as(text.replace(/^ldaps?:\/\/(?:[^/=]*\/)?/i, '')) };
  if (text.search(ENTITY) >= 0) {
    const decoded = text.replace(ENTITY, (_, name: string) => ENTITIES[name]);
    return { fault: 'has an XML entity that is not decoded here', meant: as(decoded) };
  }
  return isEquality ? foreignPattern(text, as) : undefined;
}

function foreignPattern(text: string, as: (meant: string) => Filter): ForeignSpelling | undefined {
  if (/^%[\p{L}@.]|[\p{L}_.-]%$/u.test(text))
    return { fault: 'has the wildcard of SQL, where LDAP has *', meant: as(text.replaceAll('%', '*')) };
  if (/^!\p{L}/u.test(text))
    return {
      fault: 'starts with !, which means NOT only before a whole test',
      meant: not(as(text.slice(1))),
    };
  if (!/^\.\*|^\^|\[(?:a-z|0-9)[\w-]*\]/i.test(text)) return undefined;
  const plain = text.replace(/^\^|\$$/g, '').replaceAll('.*', '*');
  // `^svc` matches at the start only, and `^svc$` the whole.
  const open = text.startsWith('^') && !/[$*]$/.test(text) ? `${plain}*` : plain;
  return {
    fault: 'looks like a regular expression, but the only wildcard in LDAP is *',
    meant: /[[\]()+?{}\\]/.test(plain) ? undefined : as(open),
  };
}
