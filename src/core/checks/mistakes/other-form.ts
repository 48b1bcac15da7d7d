import { Bitset } from '../../directory/bitset';
import type { ConfigFilter } from '../../filters/table';
import { attributeKey, attributeKeys, sameAttribute } from '../../ldap/syntax/attribute';
import { tryParseDn } from '../../ldap/dn';
import { equals, type Filter, IN_CHAIN, matchesRule } from '../../ldap/syntax/filter';
import { usualSpelling } from '../../ldap/schema/schema';
import type { Preview } from '../../preview/preview';
import type { CheckedEntries } from '../checked-entries';
import { type CheckContext, withExport } from '../context';
import { at, type Finding } from '../finding';
import { choosingByOu } from '../fixes/by-ou';
import { withTest } from '../fixes/rewrite';
import { groupsOf } from '../groups';
import { heldBy, unmatched } from '../held-values';
import { isName } from './by-name';
import { shown } from './suspect-value';

const ADDRESSES = attributeKeys('mail userPrincipalName proxyAddresses');
const NAMING = attributeKeys('cn ou dc o uid name');

/** The form in which the directory has a value that matches nobody as it is written. */
interface OtherForm {
  /** Completes "The value … of …". */
  readonly fault: string;
  /** The DN or name of an OU, where the people in it were meant. */
  readonly ou?: string;
  readonly meant?: () => { readonly label: string; readonly test: Filter };
}

/** The plain name in a longer form of it, and what that form is called. */
function nameIn(attribute: string, value: string): { name: string; form: string; dn?: string } | undefined {
  // In `(cn=Wardens,OU=Groups,…)`, the filter's own `cn=` is the start of the DN.
  const dn = tryParseDn(value) ? value : value.includes('=') ? `${attribute}=${value}` : '';
  const parsed = tryParseDn(dn);
  if (parsed?.every(([part]) => NAMING.has(attributeKey(part.attribute))))
    return { name: parsed[0][0].value, form: 'is written as a distinguished name', dn };
  if (sameAttribute(attribute, 'sAMAccountName') && /^[^\\@]+[\\@][^\\@]+$/.test(value))
    return { name: value.replace(/^.*\\|@.*$/, ''), form: 'has a domain in it' };
  const lastStep = isName(attribute) ? /[/\\]([^/\\]+)\/?$/.exec(value)?.[1] : undefined;
  return lastStep === undefined ? undefined : { name: lastStep, form: 'is written as a path' };
}

function asName(checked: CheckedEntries, attribute: string, value: string): OtherForm | undefined {
  const { directory } = checked.preview;
  const found = nameIn(attribute, value);
  if (!found) return undefined;
  const { name, form, dn = '' } = found;
  const fault = `${form}, but ${usualSpelling(attribute)} holds only the name`;
  const test = equals(attribute, name);
  if (!checked.among(directory.select(test).matching).isEmpty())
    return { fault: `${fault}, ${name}`, meant: () => ({ label: `Use ${name}`, test }) };
  const namesake = tryParseDn(dn) && !/^ou=/i.test(dn) ? groupsOf(directory).named(name).at(0) : undefined;
  const group = asMembers(checked, directory.tree.find(dn) === undefined ? (namesake ?? '') : dn);
  if (group || !isName(attribute) || !dn || directory.select(equals('name', name)).matching.isEmpty())
    return group;
  return {
    fault: `${fault}, and this filter does not apply to ${name}. To choose the people in an OU, use its node`,
    ou: dn,
  };
}

/** For the DN of a group, in a filter that applies to users and not to that group. */
function asMembers(checked: CheckedEntries, dn: string): OtherForm | undefined {
  const { directory } = checked.preview;
  const { entries } = groupsOf(directory);
  const group = directory.tree.find(dn);
  if (group === undefined || !entries.has(group) || checked.users().isEmpty()) return undefined;
  if (!checked.among(directory.select(equals('distinguishedName', dn)).matching).isEmpty()) return undefined;
  const name = directory.tree.name(group);
  return {
    fault: `names the group ${name} itself, and not its members. To find those, test memberOf`,
    meant: () => ({
      label: `Test for the members of ${name}`,
      test: matchesRule('memberOf', IN_CHAIN, directory.tree.dn(group)),
    }),
  };
}

/** For the DN of an OU that a filter for users excludes, which leaves out nobody. */
function asPeopleInOu(checked: CheckedEntries, dn: string): OtherForm | undefined {
  const { directory, kinds } = checked.preview;
  const ou = directory.tree.find(dn);
  if (ou === undefined || !kinds.entries.container.has(ou) || checked.users().isEmpty()) return undefined;
  if (!checked.among(kinds.entries.container).isEmpty()) return undefined;
  return {
    fault: `names ${directory.tree.name(ou)} itself, and not the people in it, who each have their own DN`,
    ou: dn,
  };
}

function asAlias({ directory }: Preview, attribute: string, value: string): OtherForm {
  const alias = equals('proxyAddresses', `smtp:${value}`);
  return {
    fault: `is only in proxyAddresses, as ${alias.value}`,
    meant() {
      const [holder] = directory.select(alias).matching.toArray();
      const own = sameAttribute(attribute, alias.attribute)
        ? undefined
        : directory.read(holder, attribute).values.at(0);
      return { label: `Use ${own ?? alias.value}`, test: own ? equals(attribute, own) : alias };
    },
  };
}

function* inAttribute(
  context: CheckContext,
  preview: Preview,
  filter: ConfigFilter,
  attribute: string,
): Generator<Finding | undefined> {
  const { directory } = preview;
  const isDn = sameAttribute(attribute, 'distinguishedName');
  if (!isDn && directory.syntaxOf(attribute) !== 'text') return;
  const candidates = context
    .assertionsOn(filter, attribute)
    .filter(({ clause }) => clause.type === '=' && /[=@/\\]/.test(clause.value));
  if (candidates.length === 0) return;
  const checked = context.entriesFor(filter, preview);
  const tests = unmatched(checked, candidates).flatMap((assertion) =>
    'value' in assertion.clause ? { assertion, value: assertion.clause.value } : [],
  );
  const everyone = Bitset.ofSpan(directory.size);
  const held = isDn
    ? undefined
    : yield* heldBy(
        directory,
        everyone,
        attribute,
        tests.map(({ value }) => value),
      );
  const unheld = tests.filter(({ value }) => !held?.has(value));
  const addresses = ADDRESSES.has(attributeKey(attribute)) ? unheld.map(({ value }) => `smtp:${value}`) : [];
  const aliases = yield* heldBy(directory, everyone, 'proxyAddresses', addresses);
  for (const { assertion, value } of unheld) {
    const found = aliases.has(`smtp:${value}`)
      ? asAlias(preview, attribute, value)
      : isDn
        ? (asMembers(checked, value) ?? (assertion.negated ? asPeopleInOu(checked, value) : undefined))
        : asName(checked, attribute, value);
    yield (
      found && {
        code: 'suspect-value',
        message: `The value ${shown(value)} of ${attribute} ${found.fault}.`,
        ...at(assertion),
        remedies() {
          if (found.ou) return [choosingByOu(context, assertion, found.ou)];
          const meant = found.meant?.();
          return [meant && withTest(context, assertion, meant.label, meant.test)];
        },
      }
    );
  }
}

export const valueInOtherForm = withExport(function* (context, preview) {
  for (const filter of context.filters)
    for (const attribute of context.attributesOf(filter))
      yield* inAttribute(context, preview, filter, attribute);
});
