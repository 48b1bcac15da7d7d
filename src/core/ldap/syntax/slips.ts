/** A common mistake in a filter's syntax, in the place of a name, an operator or a parenthesis. */
export type Slip =
  | 'powershell'
  | 'sql'
  | 'infix'
  | 'entity'
  | 'quotes'
  | 'invisible'
  | 'split-operator'
  | 'typeset-operator'
  | 'rule-colon'
  | 'not-equal'
  | 'strict-order'
  | 'space';

interface SlipRule {
  readonly kind: Slip;
  /** Tested on the text from the place at which the parser stopped. */
  readonly ahead: RegExp;
  /** Tested on the text up to that place. */
  readonly before?: RegExp;
  readonly message: string;
}

export const QUOTE = `["'“”‘’„]`;
/** Control and format characters, and the spaces that the parser does not skip. */
export const INVISIBLE = /^(?![ \t\r\n])[\p{Cc}\p{Cf}\p{Z}]/u;
/** It captures the rule, with the colon before it. */
export const RULE_WITHOUT_ITS_SIGN = /^(:\d+(?:\.\d+)+)\s*(?::\s*=?|=)\s*/;
const NEARBY = 200;

const LDAP_STYLE = 'Write (&(department=Sales)(mail=*)), with the operator first and no quotes.';
const SQL = `This is written as SQL, which is not LDAP filter syntax. ${LDAP_STYLE}`;

/** The first rule that matches is used. */
const RULES: readonly SlipRule[] = [
  {
    kind: 'powershell',
    ahead:
      /^(?:[^=]*[\s)({])?-(?:[ci]?(?:eq|ne|[gl][et]|(?:not)?(?:like|match|contains|in))|b?and|b?or|not|approx|recursivematch)\b/i,
    message: `This is PowerShell's filter syntax, not LDAP's. ${LDAP_STYLE}`,
  },
  {
    kind: 'sql',
    ahead: /^\s*(?:and|or|not|like|in|is|between)\b(?![=:-])/i,
    before: /[\w\s)]$/,
    message: SQL,
  },
  { kind: 'sql', ahead: /^[\s(]/, before: /(?:^|[\s(])(?:and|or|not|select|where)$/i, message: SQL },
  { kind: 'sql', ahead: /^\s*(?:=|<>|!=|[<>]=?)\s*'/, message: SQL },
  {
    kind: 'entity',
    ahead: /^&?(?:amp|lt|gt|quot|apos|#\d+|#x[\da-f]+);/i,
    message: 'An XML entity is not decoded inside CDATA or a form: write &, < or > itself.',
  },
  {
    kind: 'infix',
    ahead: /^[&|]/,
    before: /[)&|]\s*$/,
    message: 'In LDAP, one & or | comes before the clauses that it joins, as in (&(a=b)(c=d)).',
  },
  {
    kind: 'quotes',
    ahead: new RegExp(`^${QUOTE}`),
    message: 'Quotes are not part of LDAP filter syntax: remove them.',
  },
  {
    kind: 'split-operator',
    ahead: /^\s*[<>~]\s+=/,
    message: 'The operator has a space in it: write >=, <= or ~=.',
  },
  {
    kind: 'rule-colon',
    ahead: RULE_WITHOUT_ITS_SIGN,
    message: 'A matching rule ends in :=, without spaces.',
  },
  { kind: 'typeset-operator', ahead: /^\s*[≥≤]/, message: 'Write >= for ≥, and <= for ≤.' },
  {
    kind: 'not-equal',
    ahead: /^\s*(?:!=|<>|≠)/,
    message: 'LDAP has no "not equal": write (!(attribute=value)).',
  },
  { kind: 'strict-order', ahead: /^\s*[<>](?!=)/, message: 'LDAP has no < or >: use <= or >=.' },
  { kind: 'space', ahead: /^\s/, message: 'White space is allowed between clauses only.' },
];

/** The common mistake at the place where the parser stopped, if there is one. */
export function slipAt(text: string, offset: number): { kind: Slip; message: string } | undefined {
  const [before, ahead] = [
    text.slice(Math.max(0, offset - NEARBY), offset),
    text.slice(offset, offset + NEARBY),
  ];
  const unseen = INVISIBLE.exec(ahead)?.[0].codePointAt(0);
  if (unseen === undefined)
    return RULES.find((rule) => rule.ahead.test(ahead) && (rule.before?.test(before) ?? true));
  const code = unseen.toString(16).toUpperCase().padStart(4, '0');
  return { kind: 'invisible', message: `There is an invisible character here, U+${code}. Remove it.` };
}

/** For a backslash in a value, given the character that follows it in place of two hex digits. */
export function escapeAdvice(next: string): string {
  if (next === ',')
    return "In a filter, the backslash of a DN's \\, must itself be escaped: write \\5c, for it.";
  return 'A backslash needs two hex digits: write \\5c for a backslash, \\28 and \\29 for parentheses, and \\2a for a star.';
}
