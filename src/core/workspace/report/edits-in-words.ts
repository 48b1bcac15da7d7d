import type { ClassRow, Integration } from '../../config/model';
import { transformsKey } from '../../config/transform';
import { describeTransform } from '../../config/transform-words';
import { rootKeyOf } from '../../document/pairing';
import { LIST_NAMES } from '../../filters/merge';
import { formatPath, type NodePath, pathKey } from '../../filters/path';
import type { RuleContext } from '../../filters/rule';
import { describeSpec, sameSpec } from '../../filters/spec';
import type { ConfigFilter, FilterSpec } from '../../filters/table';
import { sameAttribute } from '../../ldap/syntax/attribute';
import { joinWords } from '../../text/words';

const MOST_VALUES = 50;

/** `at Sales, for all levels below`. */
export function describePlace(path: NodePath, inheritable: boolean): string {
  return `at ${formatPath(path, 'the top')}, ${inheritable ? 'for all levels below' : 'for the next level only'}`;
}

/** Takes the first item of `others` that fits each item. Gives the pairs, and what is left of each list. */
function pairOff<Item>(
  items: readonly Item[],
  others: readonly Item[],
  fits: (one: Item, other: Item) => boolean,
): { pairs: [Item, Item][]; left: Item[]; othersLeft: Item[] } {
  const othersLeft = [...others];
  const pairs: [Item, Item][] = [];
  const left = items.filter((item) => {
    const index = othersLeft.findIndex((other) => fits(item, other));
    if (index >= 0) pairs.push([item, othersLeft.splice(index, 1)[0]]);
    return index < 0;
  });
  return { pairs, left, othersLeft };
}

/** A sentence on a long list names only its first values, so the values that came and went are named apart. */
function changedValues(before: FilterSpec, after: FilterSpec): string[] {
  if (before.type !== 'attribute' || after.type !== 'attribute') return [];
  return LIST_NAMES.flatMap((list) => {
    const only = (one: readonly string[], other: readonly string[]): string => {
      const known = new Set(other);
      return joinWords(
        one.filter((value) => !known.has(value)),
        'and',
        MOST_VALUES,
      );
    };
    const [added, removed] = [only(after[list], before[list]), only(before[list], after[list])];
    const name = list === 'include' ? 'the values to keep' : 'the values to leave out';
    return [added && `Added to ${name}: ${added}.`, removed && `Removed from ${name}: ${removed}.`].filter(
      Boolean,
    );
  });
}

function filterEdits(before: Integration, after: Integration, context: RuleContext): string[] {
  const keys = new Map([...before.filters, ...after.filters].map((filter) => [filter, pathKey(filter.path)]));
  const atSameNode = (one: ConfigFilter, other: ConfigFilter): boolean => keys.get(one) === keys.get(other);
  const isAlike = ({ spec: one }: ConfigFilter, { spec: other }: ConfigFilter): boolean =>
    one.type === 'ldap' || other.type === 'ldap'
      ? one.type === other.type
      : one.type === other.type && sameAttribute(one.target, other.target);
  const same = pairOff(
    before.filters,
    after.filters,
    (one, other) => atSameNode(one, other) && sameSpec(one.spec, other.spec),
  );
  const moved = pairOff(same.left, same.othersLeft, (one, other) => sameSpec(one.spec, other.spec));
  const changed = pairOff(
    moved.left,
    moved.othersLeft,
    (one, other) => atSameNode(one, other) && isAlike(one, other),
  );
  const words = ({ spec }: ConfigFilter): string => `“${describeSpec(spec, context)}”`;
  const place = ({ path, spec }: ConfigFilter): string => describePlace(path, spec.inheritable);
  return [
    ...changed.pairs.map(([was, is]) =>
      [
        words(was) === words(is)
          ? `The filter ${words(is)} was edited (${place(is)}).`
          : `The filter ${words(was)} was changed to ${words(is)} (${place(is)}).`,
        ...(place(was) === place(is) ? [] : [`Before, it was ${place(was)}.`]),
        ...changedValues(was.spec, is.spec),
      ].join(' '),
    ),
    ...moved.pairs.map(
      ([was, is]) =>
        `The filter ${words(is)} was moved from ${formatPath(was.path, 'the top')} to ${formatPath(is.path, 'the top')}.`,
    ),
    ...changed.othersLeft.map((filter) => `The filter ${words(filter)} was added (${place(filter)}).`),
    ...changed.left.map((filter) => `The filter ${words(filter)} was removed (${place(filter)}).`),
  ];
}

function transformEdits(before: Integration, after: Integration): string[] {
  if (transformsKey(before.transforms) === transformsKey(after.transforms)) return [];
  const { left, othersLeft } = pairOff(
    before.transforms,
    after.transforms,
    (one, other) => transformsKey([one]) === transformsKey([other]),
  );
  const edits = (
    [
      [othersLeft, 'added'],
      [left, 'removed'],
    ] as const
  ).flatMap(([transforms, what]) =>
    transforms.map(
      (one) =>
        `The transform “${describeTransform(one)}” was ${what} (${describePlace(one.path, one.inheritable)}).`,
    ),
  );
  return edits.length > 0 ? edits : ['The transforms run in another order.'];
}

/** What differs between two versions of an integration, in whole sentences. */
export function editsInWords(
  before: Integration | undefined,
  after: Integration | undefined,
  context: RuleContext,
): string[] {
  if (!before || !after) return [`The integration was ${after ? 'added' : 'removed'}.`];
  const switched = (part: string, was: boolean, is: boolean): string | false =>
    was !== is && `${part} was switched ${is ? 'on' : 'off'}.`;
  const rows = (classRows?: readonly ClassRow[]): string => JSON.stringify(classRows ?? []);
  return [
    switched('Reading the directory (the adapter)', before.isReading, after.isReading),
    switched('Sending to the alerting system (the synchronizer)', before.isSending, after.isSending),
    switched(
      'Updating existing users only',
      Boolean(before.existingUsersOnly),
      Boolean(after.existingUsersOnly),
    ),
    before.server !== after.server &&
      `The server was changed from ${before.server || 'none'} to ${after.server || 'none'}.`,
    rootKeyOf(before) !== rootKeyOf(after) &&
      `The place where the sync starts was changed from ${before.rootDn || 'none'} to ${after.rootDn || 'none'}.`,
    rows(before.classRows) !== rows(after.classRows) &&
      'The settings for which kinds of entry are synced, and under which login and name, were changed.',
    ...filterEdits(before, after, context),
    ...transformEdits(before, after),
  ].filter((sentence) => sentence !== false);
}
