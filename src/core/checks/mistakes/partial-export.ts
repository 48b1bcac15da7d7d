import type { Bitset } from '../../directory/bitset';
import type { Directory } from '../../directory/directory';
import { attributeKey } from '../../ldap/syntax/attribute';
import { equals, present } from '../../ldap/syntax/filter';
import { oncePer } from '../../common/cache';
import { counted } from '../../text/words';
import { withExport } from '../context';
import { outcomeOf } from '../finding';

const CAUSE = 'The account that made the export probably may not read it everywhere';

/** The users who show that an attribute was unreadable, and what they show. */
interface Sign {
  readonly entries: (directory: Directory) => Bitset | undefined;
  readonly describe: (users: string) => string;
}

const SIGNS = new Map<string, Sign>([
  [
    'useraccountcontrol',
    {
      entries: oncePer((directory) => {
        const holders = directory.select(present('userAccountControl')).matching;
        const accounts = directory.select(equals('objectClass', 'user')).matching;
        return holders.and(accounts).isEmpty() ? undefined : accounts.without(holders);
      }),
      describe: (users) =>
        `Every account has userAccountControl, but the export lacks it for ${users}. ${CAUSE}, so it is uncertain whether they are synced.`,
    },
  ],
  [
    'memberof',
    {
      entries: oncePer((directory) => directory.membersWithoutBacklink()),
      describe: (users) =>
        `Groups list ${users} whose own memberOf lacks the group. ${CAUSE}, and the sync's account may not either.`,
    },
  ],
]);

/** Once for each attribute, since the fault is the export's and not the filter's. */
export const partialExport = withExport(function* (context, preview) {
  const reported = new Set<Sign>();
  for (const filter of context.filters) {
    for (const attribute of context.attributesOf(filter)) {
      const sign = SIGNS.get(attributeKey(attribute));
      const entries = sign?.entries(preview.directory);
      if (
        !sign ||
        !entries ||
        reported.has(sign) ||
        context.entriesFor(filter, preview).users(entries).isEmpty()
      )
        continue;
      reported.add(sign);
      const affected = entries.and(preview.kinds.entries.user).and(preview.inScope).count();
      yield {
        code: 'partial-export',
        message: sign.describe(counted(affected, 'user')),
        filter,
        span: context.atAttribute(filter, attribute).span,
        causes: [outcomeOf(filter)],
        affected,
        statesCount: true,
      };
    }
  }
});
