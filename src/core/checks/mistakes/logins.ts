import type { Bitset } from '../../directory/bitset';
import { sameAttribute } from '../../ldap/syntax/attribute';
import { badLogins } from '../../preview/logins';
import type { Preview } from '../../preview/preview';
import type { Span } from '../../text/span';
import { counted, formatCount, joinWords } from '../../text/words';
import { type Check, withExport } from '../context';

const MAX_NAMED = 3;

export const noLogin: Check = function* ({ plan: { integration } }) {
  for (const [index, { type, login, objectClass }] of (integration.classRows ?? []).entries()) {
    if (type !== 'USER' || login !== '') continue;
    yield {
      code: 'no-login',
      message: `No attribute of the class ${objectClass} has memberExport="true". That one becomes the login in the alerting system, so these users may not arrive.`,
      span: integration.classRowSpans[index],
    };
  }
};

export const existingUsersOnly: Check = function* ({ plan: { integration } }) {
  if (!integration.existingUsersOnly) return;
  yield {
    code: 'existing-users-only',
    message:
      '<syncExistingUserOnly> is true, so only people who are already in the alerting system are updated. New people will not be added.',
    span: integration.existingUsersOnly,
  };
};

function namesOf({ directory }: Preview, users: Bitset): string {
  const entries = users.toArray();
  const names = Array.from(entries.subarray(0, MAX_NAMED), (entry) => directory.tree.name(entry));
  return joinWords(
    entries.length > MAX_NAMED ? [...names, `${formatCount(entries.length - MAX_NAMED)} more`] : names,
    'and',
  );
}

export const badLogin = withExport(function* (_, preview) {
  const { classRows = [], classRowSpans } = preview.integration;
  const { attributes, empty, shared, unknown } = badLogins(preview);
  if (attributes.length === 0) return;
  const login = joinWords(attributes, 'or');
  const span =
    classRowSpans[
      classRows.findIndex((row) => row.type === 'USER' && sameAttribute(row.login ?? '', attributes[0]))
    ];
  const counting = (users: Bitset): string => counted(users.count(), 'synced user has', 'synced users have');
  const about = (users: Bitset): { span: Span; affected: number; statesCount: true } => ({
    span,
    affected: users.count(),
    statesCount: true,
  });
  if (!empty.isEmpty()) {
    const message = `${counting(empty)} no ${login}, which is the login, and so may not arrive in the alerting system: ${namesOf(preview, empty)}.`;
    yield { code: 'bad-login', message, unexpected: 'empty-login', ...about(empty) };
  }
  if (!shared.isEmpty()) {
    const message = `${counting(shared)} the same ${login} as another. It is the login, so the alerting system may take them for one person: ${namesOf(preview, shared)}.`;
    yield { code: 'bad-login', message, unexpected: 'shared-login', ...about(shared) };
  }
  if (!unknown.isEmpty()) {
    const message = `The export does not have the ${login} of ${counted(unknown.count(), 'synced user')}, so Filtree cannot check whether their logins are empty or shared.`;
    yield { code: 'unknown-attribute', severity: 'note', message, span, isNotExported: true };
  }
});
