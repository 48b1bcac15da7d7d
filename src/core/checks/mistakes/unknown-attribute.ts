import type { Directory } from '../../directory/directory';
import { type ConfigFilter, typeOf } from '../../filters/table';
import { isAnr } from '../../ldap/schema/anr';
import { attributeKey, isAttributeName } from '../../ldap/syntax/attribute';
import { present } from '../../ldap/syntax/filter';
import {
  COMMON_ATTRIBUTES,
  isUnsearchable,
  KNOWN_ATTRIBUTES,
  schemaAttribute,
} from '../../ldap/schema/schema';
import { oncePer } from '../../common/cache';
import { joinWords } from '../../text/words';
import type { Check, CheckContext } from '../context';
import { nearNames } from '../fixes/near-spelling';
import { remedy } from '../fixes/remedy';
import { isGuard } from '../guards';

/** What other directories and admin tools call an attribute. */
const OTHER_NAMES = new Map([
  ['firstname', 'givenName'],
  ['lastname', 'sn'],
  ['username', 'sAMAccountName'],
  ['jobtitle', 'title'],
  ['phone', 'telephoneNumber'],
  ['upn', 'userPrincipalName'],
  ['ismemberof', 'memberOf'],
]);
/** Shorter text starts too many names by chance. */
const MIN_CUT_NAME = 8;

const isHeld = (directory: Directory, attribute: string): boolean =>
  isAttributeName(attribute) && !directory.select(present(attribute)).possible.isEmpty();

const namesIn = (attributes: readonly { name: string }[]): string[] =>
  attributes.map(({ name }) => name).filter((name) => !isUnsearchable(name));
const [COMMON_NAMES, KNOWN_NAMES] = [COMMON_ATTRIBUTES, KNOWN_ATTRIBUTES].map(namesIn);
const heldNames = oncePer((directory: Directory) =>
  namesIn(directory.attributes.filter(({ count }) => count > 0)),
);

/**
 * The names that an unknown name may be a typing mistake for. It tries the export's attributes
 * first, then the common ones, then all.
 */
function namesMeant(typed: string, directory?: Directory): string[] {
  const key = attributeKey(typed);
  for (const names of [directory ? heldNames(directory) : [], COMMON_NAMES, KNOWN_NAMES]) {
    const near = nearNames(key, names);
    if (near.length > 0) return near;
  }
  const cutShort = COMMON_NAMES.filter((name) => name.toLowerCase().startsWith(key));
  if (key.length >= MIN_CUT_NAME && cutShort.length > 0 && cutShort.length <= 2) return cutShort;
  const other = directory && OTHER_NAMES.get(key.replace(/[\s_-]/g, ''));
  return other ? [other] : [];
}

interface Fault {
  readonly message: string;
  readonly meant: string[];
  readonly isNotExported?: boolean;
}

/** Why no entry has the attribute; `undefined` if some has, or if nothing speaks against the name. */
function faultOf(name: string, directory?: Directory): Fault | undefined {
  if (directory && isHeld(directory, name)) return undefined;
  const known = isAttributeName(name) && !isAnr(name) ? schemaAttribute(name) : undefined;
  if (known && !directory) return undefined;
  const meant = known ? [] : namesMeant(name, directory);
  const hint = meant.length > 0 ? ` It looks like ${joinWords(meant, 'or')}.` : '';
  if (!directory)
    return hint
      ? { message: `${name} is not the name of an attribute that Filtree knows.${hint}`, meant }
      : undefined;
  const wasAskedFor = directory.coverage(name) !== 'not-exported';
  if (known && wasAskedFor)
    return {
      message: `${known.name} was exported but is empty everywhere, so no entry has a value to test.`,
      meant,
    };
  const message = known
    ? `${known.name} is in Active Directory's schema but was not exported, so the preview takes it as empty and may be wrong. Export it too.`
    : wasAskedFor
      ? `${name} is not a known attribute. It was exported, but is empty everywhere.${hint}`
      : `${name} is not a known attribute, and no entry has it. It is misspelled, or it is your own attribute and was not exported.${hint}`;
  return { message, meant, isNotExported: !wasAskedFor };
}

/** `anr` is no attribute of an entry, but an LDAP filter can test it. */
function testedNames(context: CheckContext, filter: ConfigFilter): readonly string[] {
  const names = context.attributesOf(filter);
  return context.ruleOf(filter).target === '' ? names.filter((name) => !isAnr(name)) : names;
}

/** Whether a known attribute is tested only by guards, and the preview would be the same if it had been exported. */
function isOnlyGuarded(context: CheckContext, filter: ConfigFilter, name: string): boolean {
  const { preview } = context;
  const tests = context.assertionsOn(filter, name);
  if (!preview || !schemaAttribute(name) || tests.length === 0) return false;
  if (!tests.every((test) => isGuard(context, preview, test))) return false;
  const unknowns = { lostValues: false, notExported: [name] };
  const { possible, certain } = preview.directory.selectWith(context.ruleOf(filter).test, unknowns);
  return context.entriesFor(filter, preview).among(possible.without(certain)).isEmpty();
}

export const unknownAttribute: Check = function* (context) {
  const { directory } = context;
  const faults = new Map<string, Fault | undefined>();
  for (const filter of context.filters) {
    const { spec } = filter;
    for (const name of testedNames(context, filter)) {
      const fault = faults.has(name) ? faults.get(name) : faultOf(name, directory);
      faults.set(name, fault);
      if (!fault || isOnlyGuarded(context, filter, name)) continue;
      const { message, meant, isNotExported } = fault;
      yield {
        code: 'unknown-attribute',
        message,
        isNotExported,
        ...context.atAttribute(filter, name),
        remedies: () =>
          meant.map((right) =>
            remedy(`Write ${right}`, filter, typeOf(spec).withAttribute(spec, name, right)),
          ),
      };
    }
  }
};
