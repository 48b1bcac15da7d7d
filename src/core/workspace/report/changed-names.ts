import type { Bitset } from '../../directory/bitset';
import { groupBy } from '../../common/group-by';
import type { Comparison } from '../../preview/changes/comparison';
import { CAUSE_TITLES, CAUSES } from '../../preview/changes/cause';
import { type Direction, Explanations } from '../../preview/changes/explanations';
import { counted } from '../../text/words';
import { inListOrder } from '../views/entry-query';
import { type Content, markup } from './html';
import { andMore, MOST_LISTED, section } from './page';

/** The sections that name who is lost and gained, by cause. `prefix` names the integration, where there are several. */
export function changedNames(comparison: Comparison, prefix: string): Content {
  const { users, entries } = comparison;
  const explanations = new Explanations(comparison);

  const byCause = (direction: Direction, changed: Bitset, noun: readonly [string, string]): Content => {
    const { preview } = direction === 'lost' ? comparison.before : comparison.after;
    const groups = groupBy(preview ? inListOrder(preview, changed) : [], (entry) =>
      explanations.causeOf(direction, entry),
    );
    return CAUSES.map((cause) => {
      const all = groups.get(cause);
      return (
        all && [
          markup`<h3>${CAUSE_TITLES[cause]}: ${counted(all.length, ...noun)}</h3>\n`,
          byReason(direction, all.slice(0, MOST_LISTED)),
          andMore(all.length),
        ]
      );
    });
  };

  const byReason = (direction: Direction, some: readonly number[]): Content => {
    const explained = some.map((entry) => {
      const { name, kind, reason } = explanations.explain(direction, entry);
      const newest = explanations.newest(direction, entry);
      const detail =
        kind === 'user'
          ? newest.directory.read(newest.entry, 'sAMAccountName').values.at(0)
          : kind === 'container'
            ? 'branch'
            : kind;
      return {
        reason,
        item: markup`<li>${name}${!!detail && markup` <span class="muted">(${detail})</span>`}</li>\n`,
      };
    });
    return Array.from(
      groupBy(explained, ({ reason }) => reason),
      ([reason, items]) =>
        markup`<p class="reason">${reason}</p>\n<ul class="names">\n${items.map(({ item }) => item)}</ul>\n`,
    );
  };

  const part = (
    heading: string,
    direction: Direction,
    changed: Bitset,
    noun: readonly [string, string],
  ): Content => !changed.isEmpty() && section(prefix + heading, byCause(direction, changed, noun));
  return [
    part('Users who are no longer synced', 'lost', users.lost, ['user', 'users']),
    part('Users who are newly synced', 'gained', users.gained, ['user', 'users']),
    part('Groups and other entries that are no longer synced', 'lost', entries.lost.without(users.lost), [
      'entry',
      'entries',
    ]),
    part('Groups and other entries that are newly synced', 'gained', entries.gained.without(users.gained), [
      'entry',
      'entries',
    ]),
  ];
}
