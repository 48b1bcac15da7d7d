import type { Integration } from '../config/model';
import { transformsKey } from '../config/transform';
import { groupBy } from '../group-by';
import { dnKey, tryParseDn } from '../ldap/dn';

/** Equal for all spellings of one root. */
export function rootKeyOf({ rootDn }: Pick<Integration, 'rootDn'>): string {
  const dn = tryParseDn(rootDn);
  return dn ? dnKey(dn) : rootDn;
}

/** Equal for integrations that sync the same from the same root, wherever they stand in the file. */
export function meaningOf({ filters, rootDn, classRows, transforms }: Integration): string {
  return JSON.stringify([
    filters.map(({ path, spec }) => [path, spec]),
    rootKeyOf({ rootDn }),
    classRows,
    transformsKey(transforms),
  ]);
}

/** What two integrations may have in common, the most telling first. */
const LIKENESSES: readonly ((integration: Integration) => unknown)[] = [
  (one) => [one.server, meaningOf(one), one.isReading, one.isSending],
  (one) => [one.server, meaningOf(one)],
  meaningOf,
  (one) => [one.server, rootKeyOf(one)],
  (one) => [one.server, meaningOf({ ...one, rootDn: '' })],
  rootKeyOf,
  (one) => meaningOf({ ...one, rootDn: '' }),
  // Those that are left go by their order.
  () => '',
];

/**
 * For each integration of a later text, the index of the earlier one that it continues; `undefined` for a new one.
 * They have no names, and their numbers shift when one is removed, so they are known by what they say.
 */
export function pairIntegrations(
  before: readonly Integration[],
  after: readonly Integration[],
): (number | undefined)[] {
  if (before.length === 1 && after.length === 1) return [0];
  const pairs = after.map((): number | undefined => undefined);
  const free = new Set(before.keys());
  for (const likeness of LIKENESSES) {
    const alike = groupBy(free, (index) => JSON.stringify(likeness(before[index])));
    for (const [index, integration] of after.entries()) {
      const earlier = (pairs[index] ??= alike.get(JSON.stringify(likeness(integration)))?.shift());
      if (earlier !== undefined) free.delete(earlier);
    }
  }
  return pairs;
}
