import { attributeKey } from '../../core/ldap/syntax/attribute';
import { isPassword, isPhoto } from '../../core/ldap/schema/private';
import { KNOWN_ATTRIBUTES, schemaAttribute } from '../../core/ldap/schema/schema';
import { joinWords } from '../../core/text/words';

export const isWithheld = (attribute: string): boolean => isPassword(attribute) || isPhoto(attribute);

const isInGlobalCatalog = (attribute: string): boolean =>
  schemaAttribute(attribute)?.inGlobalCatalog ?? false;

/**
 * The LDIF comment that lists the requested attributes. It tells a reader that an attribute which
 * no entry has is really empty, so it must not name one that the server may hold but would not
 * send.
 */
export function requestingLine(attributes: readonly string[], isGlobalCatalog: boolean): string {
  return `# requesting: ${attributes.filter((name) => !isGlobalCatalog || isInGlobalCatalog(name)).join(' ')}\n`;
}

/**
 * The attributes that count as requested in a pull without a config. `seen` has the names that any
 * entry had.
 */
export function coveredByAll(seen: readonly string[], isGlobalCatalog: boolean): string[] {
  const kept = seen.filter((name) => !isWithheld(name));
  if (kept.length === seen.length && !isGlobalCatalog)
    return ['*', ...kept.filter((name) => !schemaAttribute(name))];
  const seenKeys = new Set(seen.map(attributeKey));
  const absent = KNOWN_ATTRIBUTES.filter(
    ({ name, constructed }) => !constructed && !isWithheld(name) && !seenKeys.has(attributeKey(name)),
  );
  return [...kept, ...absent.map(({ name }) => name)];
}

/**
 * `tested` is absent if there is no config. An attribute that came with some entry needs no
 * warning: it was added to this forest's catalog, as Exchange does with many.
 */
export function globalCatalogWarning(
  tested: readonly string[] | undefined,
  receivedKeys: ReadonlySet<string>,
): string | undefined {
  const advice = 'Use port 636 or 389 of a domain controller.';
  if (!tested) return `This is a Global Catalog's port, which gives only some of the attributes. ${advice}`;
  const missing = tested.filter((name) => !isInGlobalCatalog(name) && !receivedKeys.has(attributeKey(name)));
  if (missing.length === 0) return undefined;
  return `The filters test ${joinWords(missing, 'and')}, which a Global Catalog does not hold by default, and no entry came with it from this port. ${advice}`;
}
