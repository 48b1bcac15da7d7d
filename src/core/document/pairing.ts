import type { Integration } from '../config/model';
import { transformsKey } from '../config/transform';
import { groupBy } from '../common/group-by';
import { dnKey, tryParseDn } from '../ldap/dn';

/** A key that is equal for all spellings of the same root DN. */
export function rootKeyOf({ rootDn }: Pick<Integration, 'rootDn'>): string {
  const dn = tryParseDn(rootDn);
  return dn ? dnKey(dn) : rootDn;
}

/** A key that is equal for integrations with the same root, filters, classes and transforms. */
export function meaningOf({ filters, rootDn, classRows, transforms }: Integration): string {
  return JSON.stringify([
    filters.map(({ path, spec }) => [path, spec]),
    rootKeyOf({ rootDn }),
    classRows,
    transformsKey(transforms),
  ]);
}

/**
 * The ways to match an earlier integration with a later one, from the most reliable to the least.
 */
const MATCH_KEYS: readonly ((integration: Integration) => unknown)[] = [
  (one) => [one.server, meaningOf(one), one.isReading, one.isSending],
  (one) => [one.server, meaningOf(one)],
  meaningOf,
  (one) => [one.server, rootKeyOf(one)],
  (one) => [one.server, meaningOf({ ...one, rootDn: '' })],
  rootKeyOf,
  (one) => meaningOf({ ...one, rootDn: '' }),
  // Any that are still unmatched are paired in order.
  () => '',
];

/**
 * For each integration in `after`, its index in `before`, or `undefined` if it is new. Integrations
 * have no names, and their numbers shift when one is removed, so they are matched by their content.
 */
export function pairIntegrations(
  before: readonly Integration[],
  after: readonly Integration[],
): (number | undefined)[] {
  if (before.length === 1 && after.length === 1) return [0];
  const pairs = after.map((): number | undefined => undefined);
  const free = new Set(before.keys());
  for (const matchKey of MATCH_KEYS) {
    const alike = groupBy(free, (index) => JSON.stringify(matchKey(before[index])));
    for (const [index, integration] of after.entries()) {
      const earlier = (pairs[index] ??= alike.get(JSON.stringify(matchKey(integration)))?.shift());
      if (earlier !== undefined) free.delete(earlier);
    }
  }
  return pairs;
}
