import { describeTransform } from '../../config/transform-words';
import { shownId, titleOf } from '../../filters/date-pair';
import { formatPath } from '../../filters/path';
import type { ConfigFilter } from '../../filters/table';
import { oncePer } from '../../common/cache';
import type { Kind } from '../kinds';
import type { Preview } from '../preview';
import type { Reasons } from '../reasons/reason';

const NOUNS: Readonly<Record<Kind, string>> = {
  user: 'user',
  computer: 'computer',
  group: 'group',
  container: 'branch',
  other: 'entry',
};

/** `this user`. A sentence without the entry's name is the same for everyone who has the same reason. */
export const thisOne = (kind: Kind): string => `this ${NOUNS[kind]}`;

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

const placeOf = ({ path }: Pick<ConfigFilter, 'path'>): string =>
  path.length > 0 ? ` at ${formatPath(path)}` : '';

/** Names each filter as its card does. The names are cached, since thousands of entries may share one. */
const filterNamesIn = oncePer(({ integration: { filters }, plan }: Preview) =>
  oncePer((filter: ConfigFilter): string => {
    const cardId = shownId(filter.id, filters);
    const shown = filters.find(({ id }) => id === cardId) ?? filter;
    return `the filter “${titleOf(shown, filters, plan.ruleContext)}”${placeOf(filter)}`;
  }),
);

/** Why an entry is not synced, or was not, as a whole sentence. */
export function whyLeftOut(reasons: Reasons, entry: number, tense: 'now' | 'before'): string {
  const { preview, checker } = reasons;
  const { tree } = preview.directory;
  const isNow = tense === 'now';
  const sentence = (text: string): string => (isNow ? `${capitalized(text)}.` : `Before, ${text}.`);
  const [is, leaves] = isNow ? ['is', 'leaves'] : ['was', 'left'];
  const subject = thisOne(preview.kindOf(entry));
  if (entry === preview.root) return sentence(`${subject} ${is} where the sync starts`);
  if (!preview.isBelowRoot(entry))
    return sentence(`${subject} ${is} outside ${checker.rootName}, where the sync starts`);

  const { transform } = preview.walk.passed.has(entry) ? reasons.of(entry) : {};
  if (transform)
    return sentence(
      `the transform “${describeTransform(transform)}”${placeOf(transform)} ${leaves} ${subject} out`,
    );
  let step = entry;
  while (step !== preview.root && !preview.walk.reached.has(step)) step = tree.parent(step);
  if (preview.walk.passed.has(step))
    return sentence(`${subject} ${is} inside ${tree.name(step)}, which the sync does not look into`);
  const target = step === entry ? subject : `the branch ${tree.name(step)}`;
  const rule = reasons.failedRule(step);
  if (!rule) return sentence(`the class of ${target} ${is} not listed in <classConfig>`);
  const { text, source } = checker.objection(rule, step);
  const because = isNow && rule.target !== 'name' ? `, because ${text}` : '';
  return sentence(`${filterNamesIn(preview)(source)} ${leaves} out ${target}${because}`);
}
