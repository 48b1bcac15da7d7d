import { InputError } from '../errors';
import { ANR_ATTRIBUTES, isAnr } from '../ldap/anr';
import { attributeKey, isAttributeName } from '../ldap/attribute';
import { type Clause, clausesOf, IN_CHAIN } from '../ldap/filter';
import { tryParseFilter } from '../ldap/parse';
import { isPassword, isPhoto } from '../ldap/private';
import { usualSpelling } from '../ldap/schema';
import type { FilterSpec, Integration } from './model';

/** What the editor itself uses: to classify, to find people, and for its recipes and checks. */
const EDITOR_ATTRIBUTES = [
  'objectClass',
  'name',
  'sAMAccountName',
  'mail',
  'mobile',
  'userAccountControl',
  'lastLogonTimestamp',
  'memberOf',
  'primaryGroupID',
  'objectSid',
];

export interface Needs {
  readonly attributes: readonly string[];
  /** A filter tests nested membership, which may pass through groups outside the root. */
  readonly allGroups: boolean;
}

function clausesIn(spec: FilterSpec): Clause[] {
  const filter = spec.type === 'ldap' ? tryParseFilter(spec.text) : undefined;
  return !filter || filter instanceof InputError ? [] : clausesOf(filter);
}

/** The attributes that the filters test. */
export function testedAttributes({ filters }: Pick<Integration, 'filters'>): string[] {
  const inClause = ({ attribute }: Clause): readonly string[] =>
    isAnr(attribute) ? ANR_ATTRIBUTES : [attribute];
  return filters
    .flatMap(({ spec }) => (spec.type === 'ldap' ? clausesIn(spec).flatMap(inClause) : spec.target))
    .filter((name) => isAttributeName(name) && !isAnr(name));
}

/** What an export must hold for this config's preview. Never a password. */
export function needsOf(integration: Pick<Integration, 'filters'>): Needs {
  const wanted = [...testedAttributes(integration), ...EDITOR_ATTRIBUTES].filter(
    (name) => !isPassword(name) && !isPhoto(name),
  );
  const names = new Map(wanted.map((name) => [attributeKey(name), usualSpelling(name.split(';')[0])]));
  names.delete('distinguishedname');
  const clauses = integration.filters.flatMap(({ spec }) => clausesIn(spec));
  return {
    attributes: [...names.values()].sort(),
    allGroups: clauses.some((clause) => clause.type === 'extensible' && clause.rule === IN_CHAIN),
  };
}
