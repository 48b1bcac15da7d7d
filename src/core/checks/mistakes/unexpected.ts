import type { UnexpectedKind } from '../../config/problem';
import { typeOf } from '../../filters/table';
import { formatDay } from '../../ldap/values/calendar';
import { withoutClass, withoutUsers } from '../../outcomes/recipes';
import type { Preview } from '../../preview/preview';
import { SyncChange, syncedIn } from '../../preview/changes/sync-change';
import { counted } from '../../text/words';
import { withExport } from '../context';
import { syncedAs } from '../finding';
import type { Remedy } from '../fixes/remedy';
import { sharedMailIn } from '../shared-mail';
import { signsOf, UNEXPECTED_CLASSES, unexpectedEntries } from '../unexpected-entries';

type NotedKind = Exclude<UnexpectedKind, 'empty-login' | 'shared-login'>;

/** The singular and plural noun for each kind. */
const NOUNS: Readonly<Record<NotedKind, readonly [string, string]>> = {
  disabled: ['disabled account', 'disabled accounts'],
  expired: ['expired account', 'expired accounts'],
  'system-mailbox': ['system mailbox', 'system mailboxes'],
  'not-a-person': ['account that is not a person', 'accounts that are not people'],
  contact: ['contact', 'contacts'],
  'foreign-principal': ['foreign security principal', 'foreign security principals'],
  'shared-mail': ['user who shares a mail address', 'users who share a mail address with another'],
};

/** A filter at the root. It leaves out only entries without children, so its effect needs no walk. */
function leavingOut(preview: Preview, kind: NotedKind): Remedy | undefined {
  if (kind === 'shared-mail') return undefined;
  const isClass = kind === 'contact' || kind === 'foreign-principal';
  const spec = isClass ? withoutClass(UNEXPECTED_CLASSES[kind]) : withoutUsers(signsOf(preview, kind));
  const label =
    kind === 'expired' ? `accounts that expired by ${formatDay(preview.settings.today)}` : NOUNS[kind][1];
  return {
    label: `Leave out ${label}`,
    edits: [{ kind: 'add-filter', path: [], spec }],
    path: [],
    effectIn(before) {
      const { directory, plan, synced, syncedUsers } = before;
      const placed = { id: -1, path: [], spec, span: plan.integration.root.span, places: {} };
      const { filter } = typeOf(spec).lower([placed], plan.ruleContext);
      const { matching } = directory.select(filter);
      return new SyncChange(syncedIn(before), {
        entries: synced.and(matching),
        users: syncedUsers.and(matching),
      }).effect;
    },
  };
}

export const unexpectedAccounts = withExport(function* (_, preview) {
  const { start } = preview.integration.root.span;
  for (const kind of Object.keys(NOUNS) as NotedKind[]) {
    while (kind === 'shared-mail' && sharedMailIn(preview.directory).step()) yield;
    const entries = unexpectedEntries(preview, kind);
    if (entries.isEmpty()) {
      yield;
      continue;
    }
    yield {
      code: 'unexpected-entries',
      message: `The sync includes ${counted(entries.count(), ...NOUNS[kind])}${kind === 'not-a-person' ? `, such as ${preview.directory.tree.name(entries.toArray()[0])}` : ''}.`,
      span: { start, end: start + 1 },
      path: [],
      unexpected: kind,
      followsFrom: [syncedAs(kind)],
      remedies: () => [leavingOut(preview, kind)],
      affected: entries.and(preview.kinds.entries.user).count(),
      statesCount: true,
    };
  }
});
