import { TOP } from '../../directory/directory';
import { isDisabledTest } from '../../filters/ldap-filter';
import type { ConfigFilter } from '../../filters/table';
import { not } from '../../ldap/syntax/filter';
import type { Preview } from '../../preview/preview';
import { Reasons } from '../../preview/reasons/reason';
import { counted } from '../../text/words';
import { blameFor, noteOnOldDates } from '../blame';
import { type CheckContext, withExport } from '../context';
import { nameIn, OUS_LEFT_OUT, outcomeOf, type Subject, syncedAs, USERS_DELETED } from '../finding';
import type { Remedy } from '../fixes/remedy';
import { withTest } from '../fixes/rewrite';

function everythingIn(context: CheckContext, filter: ConfigFilter): Subject[] {
  const names = context.attributesOf(filter).map((attribute) => nameIn(filter, attribute));
  return [outcomeOf(filter), ...names, ...context.assertionsOf(filter)];
}

function whyNoUsers(preview: Preview): string {
  const { root, directory, kinds } = preview;
  const name = root === TOP ? '' : directory.tree.name(root);
  return kinds.entries.user.isEmpty()
    ? 'the export has no entry that counts as a user'
    : `the export's users are all outside the root ${name}`;
}

/** The test for disabled accounts is easy to copy without its NOT. */
function withMissingNot(context: CheckContext, filter: ConfigFilter): Remedy | undefined {
  const test = context.assertionsOf(filter).find(({ clause, negated }) => !negated && isDisabledTest(clause));
  return test && withTest(context, test, 'Leave out disabled accounts instead', not(test.clause));
}

export const syncsNobody = withExport(function* (context, preview) {
  const blame = blameFor(context);
  if (!blame) return;
  const { directory, kinds, syncedUsers, uncertain } = preview;
  const example = blame.users.toArray().at(0);
  const reason = example === undefined ? undefined : new Reasons(preview).of(example);
  const filter = blame.filter ?? reason?.source;
  const isEmpty = syncedUsers.isEmpty();
  const affected = blame.filter ? blame.users.count() : 0;
  const sentences = [
    isEmpty ? 'No user is synced' : 'Only disabled or expired accounts are synced',
    uncertain.and(kinds.entries.user).isEmpty() ? '' : ', though some results are uncertain',
    example === undefined && isEmpty ? `: ${whyNoUsers(preview)}.` : '.',
    blame.filter
      ? ` Without this filter, ${counted(affected, isEmpty ? 'user' : 'other user')} would be.`
      : '',
    example === undefined
      ? ''
      : ` For example, ${directory.tree.name(example)} is left out because ${reason?.text}.`,
    filter ? noteOnOldDates(context, preview, filter) : '',
  ];
  const { start } = context.plan.integration.root.span;
  const atFault = blame.filter ? [blame.filter] : blame.suspects;
  yield {
    code: 'admits-nobody',
    message: sentences.join(''),
    ...(filter ? { filter } : { span: { start, end: start + 1 }, path: [] }),
    followsFrom: [OUS_LEFT_OUT, USERS_DELETED, ...atFault.flatMap((one) => everythingIn(context, one))],
    causes: [syncedAs('disabled'), syncedAs('expired')],
    remedies: () => [filter && withMissingNot(context, filter)],
    affected,
    statesCount: true,
  };
});
