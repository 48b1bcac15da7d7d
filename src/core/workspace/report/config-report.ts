import type { Problem } from '../../config/problem';
import { describeTransform } from '../../config/transform-words';
import { formatPath } from '../../filters/path';
import { shownId, titleOf } from '../../filters/date-pair';
import { formatDay } from '../../ldap/values/calendar';
import type { Expectation, Score } from '../../outcomes/people/score';
import { isOn } from '../../preview/changes/switches';
import { KINDS } from '../../preview/kinds';
import type { Preview } from '../../preview/preview';
import { parentsBelow } from '../../preview/walk/walk';
import { compareNames, counted, formatCount } from '../../text/words';
import type { EntryRows } from '../views/entry-rows';
import { overviewOf } from '../views/overview';
import { assumptionsOf } from './assumptions';
import { type Content, markup } from './html';
import {
  andMore,
  bullets,
  facts,
  KIND_HEADINGS,
  MOST_LISTED,
  page,
  paragraph,
  section,
  table,
  WHAT_SYNC_MEANS,
} from './page';

export interface ConfigReportInput {
  readonly rows: EntryRows;
  readonly configName: string;
  readonly exportName: string;
  /** From 1. Absent where the file has only one. */
  readonly integrationNumber?: number;
  /** What the export's reader warned of. */
  readonly exportWarnings: readonly string[];
  readonly problems: readonly Problem[];
  readonly lists: readonly { readonly expectation: Expectation; readonly score: Score }[];
}

const SEVERITY_WORDS = { error: 'Error', warning: 'Warning', note: 'Note' } as const;

/** Who one config syncs from one export, as an HTML file. */
export function configReport(input: ConfigReportInput): string {
  const { rows, configName, exportName, integrationNumber, exportWarnings, problems, lists } = input;
  const { preview } = rows;
  const { integration, settings, directory, root } = preview;
  const { users, synced, causes, gaps } = overviewOf(rows, []);
  const uncertain = preview.uncertain.countAmong(preview.kinds.entries.user);
  const unreachable = gaps.find(({ lacks }) => lacks === 'both')?.users ?? 0;
  const warnings = problems.filter(({ severity }) => severity !== 'note').length;
  const share = `${formatCount(synced)} of ${counted(users, 'user')}`;
  const cautions = [
    uncertain > 0 && `The result is uncertain for ${counted(uncertain, 'user')}.`,
    unreachable > 0 &&
      `Neither a mail address nor a phone number is known for ${counted(unreachable, 'synced user')}.`,
    warnings > 0 && `Filtree found ${counted(warnings, 'problem')} to look into.`,
    exportWarnings.length > 0 &&
      'The copy of the directory gave warnings, which are at the end of this report.',
  ].filter(Boolean);
  const verdict = isOn(integration)
    ? `${share} ${synced === 1 ? 'is' : 'are'} synced to the alerting system.`
    : `Nobody is synced, because the integration is switched off. When it is on, it syncs ${share}.`;
  const counts = preview.counts();
  const totals = KINDS.map(
    (kind) =>
      [KIND_HEADINGS[kind], counts[kind].synced, counts[kind].dropped + counts[kind]['cut off']] as const,
  );

  return page('Who is synced to the alerting system', [
    markup`<p class="muted">${WHAT_SYNC_MEANS}</p>`,
    markup`<div class="verdict">${paragraph(verdict)}${cautions.length > 0 && paragraph(cautions.join(' '))}</div>`,
    facts([
      [
        'Sync settings (config)',
        integrationNumber ? `${configName}, integration ${integrationNumber}` : configName,
      ],
      ['Directory copy (export)', exportName],
      ['For the day', `${formatDay(settings.today)} (${settings.timeZone})`],
      ['Server', integration.server],
      ['The sync starts at', directory.tree.dn(root)],
    ]),
    section(
      'Totals',
      table(
        ['Kind', 'Synced', 'Not synced'],
        totals.filter(([, some, others], index) => index === 0 || some + others > 0),
      ),
    ),
    causes.length > 0 &&
      section(
        `Why ${counted(users - synced, 'user is', 'users are')} not synced`,
        table(
          ['The filter or reason', 'Branch', 'Users'],
          causes.slice(0, MOST_LISTED).map(({ title, origin, users: count }) => [title, origin, count]),
        ),
        andMore(causes.length),
      ),
    lists.length > 0 &&
      section(
        'Lists of people',
        table(
          ['List', 'As required', 'Not as required', 'Not identified', 'Warnings'],
          lists.map(({ expectation, score }) => [
            expectation === 'synced' ? 'Must be synced' : 'Must not be synced',
            score.met,
            score.broken,
            score.misfits,
            score.warnings,
          ]),
        ),
      ),
    branches(preview),
    filters(preview),
    section(
      'Problems',
      problems.length === 0 && paragraph('Filtree found none.'),
      bullets(
        problems
          .slice(0, MOST_LISTED)
          .map(
            ({ severity, message, path }) =>
              markup`<strong>${SEVERITY_WORDS[severity]}${!!path?.length && ` at ${formatPath(path)}`}:</strong> ${message}`,
          ),
      ),
      andMore(problems.length),
    ),
    section('What is uncertain or assumed', bullets([...exportWarnings, ...assumptionsOf(preview)])),
  ]);
}

/** The branches that hold users, as a tree. Where there are too many, the largest are kept. */
function branches({ directory, root, kinds, inScope, syncedUsers }: Preview): Content {
  const { tree } = directory;
  const users = kinds.entries.user.and(inScope);
  const all = Array.from(parentsBelow(directory, root), (entry) => ({
    entry,
    users: users.count(tree.descendants(entry)),
  }))
    .filter((branch) => branch.users > 0)
    .sort((one, other) => other.users - one.users || one.entry - other.entry);
  const shown = all.slice(0, MOST_LISTED);
  const below = (parent: number, depth: number): (Content | number)[][] =>
    shown
      .filter(({ entry }) => tree.parent(entry) === parent)
      .sort((one, other) => compareNames(tree.name(one.entry), tree.name(other.entry)))
      .flatMap((branch) => {
        const synced = syncedUsers.count(tree.descendants(branch.entry));
        const name = markup`<div style="padding-left: ${String(depth * 12)}pt">${tree.name(branch.entry)}</div>`;
        return [[name, synced, branch.users - synced], ...below(branch.entry, depth + 1)];
      });
  return (
    all.length > 0 &&
    section(
      'Users by branch',
      table(['Branch, with all that is below it', 'Synced', 'Not synced'], below(root, 0)),
      andMore(all.length),
    )
  );
}

function filters({ integration, plan }: Preview): Content {
  const reach = (inheritable: boolean): string => (inheritable ? 'All levels below' : 'The next level only');
  const rows = [
    ...integration.filters
      .filter(({ id }) => shownId(id, integration.filters) === id)
      .map((filter) => [
        formatPath(filter.path, 'The top'),
        titleOf(filter, integration.filters, plan.ruleContext),
        reach(filter.spec.inheritable),
      ]),
    ...integration.transforms.map((one) => [
      formatPath(one.path, 'The top'),
      `After the filters: ${describeTransform(one)}`,
      reach(one.inheritable),
    ]),
  ];
  return section(
    'The filters',
    rows.length > 0
      ? table(['Branch', 'What it does', 'Applies to'], rows)
      : paragraph('There are none, so everyone passes.'),
  );
}
