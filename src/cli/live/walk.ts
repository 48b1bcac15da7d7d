import { sameAttribute } from '../../core/ldap/syntax/attribute';
import { nameInDn } from '../../core/ldap/dn';
import { sameText } from '../../core/ldap/values/text';
import { DEFAULT_CLASS_ROWS, inDecidingOrder } from '../../core/preview/kinds';
import type { Plan } from '../../core/preview/walk/plan';
import { formatCount } from '../../core/text/words';
import { showProgress } from '../output';
import type { Connection } from './connection';

/**
 * The DNs that the sync would take. The server does all the matching, in one-level searches with
 * the effective filters.
 */
export async function* walkLive(connection: Connection, plan: Plan, root: string): AsyncGenerator<string> {
  const rows = inDecidingOrder(plan.integration.classRows ?? DEFAULT_CLASS_ROWS);
  const pending = [{ base: root, scope: plan.root }];
  for (const [done, { base, scope }] of pending.entries()) {
    showProgress(`Searching: ${formatCount(done)} of ${formatCount(pending.length)} containers`);
    for await (const page of connection.pages({
      base,
      scope: 'one',
      filter: scope.ldap,
      attributes: ['objectClass'],
    })) {
      for (const { dn, attributes } of page) {
        const classes = attributes
          .filter(({ name }) => sameAttribute(name, 'objectClass'))
          .flatMap(({ values }) => values.map(String));
        const row = rows.find(
          ({ objectClass }) => objectClass === '*' || classes.some((name) => sameText(name, objectClass)),
        );
        if (row) yield dn;
        if (row?.type === 'TREE') pending.push({ base: dn, scope: scope.child(nameInDn(dn)) });
      }
    }
  }
}
