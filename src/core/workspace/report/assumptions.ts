import { describeAssumption, isSettled, labelOf, ASSUMPTION_NAMES } from '../../filters/settings';
import { describeDoubts } from '../../preview/doubts/doubts';
import type { Preview } from '../../preview/preview';
import { counted } from '../../text/words';

/** What is uncertain in a preview and what it assumes, in whole sentences. */
export function assumptionsOf(preview: Preview): string[] {
  const { settings, integration, kinds } = preview;
  const uncertain = preview.doubts.map(({ cause, attributes, entries }) => {
    const users = entries.countAmong(kinds.entries.user);
    const who = users > 0 ? counted(users, 'user') : counted(entries.count(), 'other entry', 'other entries');
    return `The result is uncertain for ${who}: ${describeDoubts([cause], attributes)}.`;
  });
  const assumed = ASSUMPTION_NAMES.filter((name) => !isSettled(name, settings)).map((name) =>
    describeAssumption(labelOf(name, settings.readings[name])),
  );
  return [
    ...uncertain,
    ...(assumed.length > 0
      ? [`Where the sync client's manual is unclear, Filtree assumes that ${assumed.join('; that ')}.`]
      : []),
    ...(integration.existingUsersOnly
      ? [
          'The client is set to update existing users only, so it adds nobody who is not in the alerting system yet.',
        ]
      : []),
    'The sync client can run a stylesheet (XSLT) after the filters, which may change who is sent. Filtree does not read it.',
  ];
}
