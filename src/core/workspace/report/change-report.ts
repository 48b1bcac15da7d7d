import type { ComparedIntegration, FileComparison } from '../../document/file-comparison';
import { INCOMPLETE_EXPORT, type Limits } from '../../document/guard';
import { type Day, formatDay } from '../../ldap/calendar';
import { CAUSE_TITLES } from '../../preview/changes/cause';
import { kindsOn } from '../../preview/changes/comparison';
import { renamedBranches } from '../../preview/changes/renames';
import type { RemovalLimits } from '../../preview/difference';
import { KINDS } from '../../preview/kinds';
import { counted, formatCount, joinWords } from '../../text/words';
import { ChangeRows } from '../change-rows';
import { countOfKind } from '../change-counts';
import { renamesToFollow } from '../follow-renames';
import { assumptionsOf } from './assumptions';
import { changedNames } from './changed-names';
import { editsInWords } from './edits-in-words';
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
import { xmlChange } from './xml-change';

/** The files of one side of a change. */
export interface ReportedFiles {
  readonly configName: string;
  /** Only its filters and transforms are read. */
  readonly configText: string;
  readonly exportName: string;
  readonly exportWarnings: readonly string[];
  readonly day: Day;
}

const prefixOf = ({ name }: ComparedIntegration): string => name && `${name}: `;

/** Who a change gains and loses and why, as an HTML file. */
export function changeReport(
  files: FileComparison,
  before: ReportedFiles,
  after: ReportedFiles,
  limits: Limits,
): string {
  const { listed, integrations } = files;
  const match = integrations.at(0)?.comparison.match;
  const edits = integrations.flatMap((one) => {
    const { before: was, after: is } = one.comparison;
    const context = { settings: is.settings, syntaxOf: is.directory.syntaxOf };
    return editsInWords(was.integration, is.integration, context).map((edit) => prefixOf(one) + edit);
  });
  const renames = match ? renamedBranches(match).map(({ text }) => text) : [];
  const stale = listed.flatMap((one) => {
    const { integration, settings } = one.comparison.after;
    return match && integration
      ? renamesToFollow(match, integration, settings.root).map(({ message }) => prefixOf(one) + message)
      : [];
  });
  const xml = integrations.flatMap(({ name, comparison }) => {
    const change = xmlChange(
      { text: before.configText, ...comparison.before },
      { text: after.configText, ...comparison.after },
    );
    return change ? [[name && markup`<h3>${name}</h3>`, change]] : [];
  });
  const both = (was: string, is: string): string => (was === is ? is : `${was} before, ${is} after`);
  const distinct = (pick: (one: ComparedIntegration) => string | undefined): string =>
    [...new Set(listed.map(pick))].filter(Boolean).join('; ');
  const warnings = (match ? [before, after] : [after]).flatMap(({ exportName, exportWarnings }) =>
    exportWarnings.map((warning) => `${exportName}: ${warning}`),
  );
  const assumptions = listed.flatMap(({ comparison }) => {
    const preview = comparison.after.preview ?? comparison.before.preview;
    return preview ? assumptionsOf(preview) : [];
  });

  return page('Change in who is synced to the alerting system', [
    markup`<p class="muted">${WHAT_SYNC_MEANS} This report is for ${formatDay(after.day)}.</p>`,
    verdict(files, limits),
    listed.map((one) => section(`${prefixOf(one)}Totals before and after`, totals(one))),
    renames.length + stale.length > 0 &&
      section(
        'What was renamed in the directory',
        bullets(renames.slice(0, MOST_LISTED)),
        andMore(renames.length),
        stale.slice(0, MOST_LISTED).map((text) => paragraph(`${text} It should be updated.`)),
      ),
    section(
      'What was edited',
      edits.length === 0 &&
        paragraph(
          `The filters, the transforms and the place where the sync starts are the same.${match ? ' Every difference comes from the directory.' : ''}`,
        ),
      bullets(edits.slice(0, MOST_LISTED)),
      andMore(edits.length),
    ),
    listed.map((one) => changedNames(one.comparison, prefixOf(one))),
    xml.length > 0 &&
      section(
        'The change in the XML',
        markup`<p class="muted reason">These are the filters and transforms, without comments. A line with + was added, and a line with - was removed.</p>`,
        xml,
      ),
    section(
      'What was compared',
      facts([
        ['Sync settings (config)', both(before.configName, after.configName)],
        ['Directory copy (export)', both(before.exportName, after.exportName)],
        ['For the day', both(formatDay(before.day), formatDay(after.day))],
        [
          'Server',
          distinct(
            ({ comparison }) => (comparison.after.integration ?? comparison.before.integration)?.server,
          ),
        ],
        [
          'The sync starts at',
          distinct(({ comparison: { after: is } }) => is.preview?.directory.tree.dn(is.preview.root)),
        ],
      ]),
    ),
    section('What is uncertain or assumed', bullets([...warnings, ...new Set(assumptions)])),
  ]);
}

function describeLimits({ users, groups }: Limits): string {
  const words = (noun: string, { count, percent }: RemovalLimits = {}): string[] => [
    ...(percent === undefined ? [] : [`${percent}% of the ${noun}s`]),
    ...(count === undefined ? [] : [counted(count, noun)]),
  ];
  return joinWords([...words('user', users), ...words('group', groups)], 'or');
}

function verdict(files: FileComparison, limits: Limits): Content {
  const sum = (count: (one: ComparedIntegration) => number): number =>
    files.listed.reduce((all, one) => all + count(one), 0);
  const [lost, gained] = [
    sum(({ loss }) => loss.lost),
    sum(({ comparison }) => comparison.users.gained.count()),
  ];
  const possiblyLost = sum(({ loss }) => loss.possiblyLost);
  const objections = files.objections(limits);
  const isSure =
    possiblyLost === 0 && !files.isIncomplete && files.integrations.every(({ isUncounted }) => !isUncounted);
  const losses =
    lost > 0
      ? `${counted(lost, 'user')} will no longer be synced`
      : `No user ${isSure ? 'will' : 'is known to'} be removed from the sync`;
  const gains =
    gained > 0
      ? `${lost > 0 ? formatCount(gained) : counted(gained, 'user')} will be added`
      : 'nobody will be added';
  const allowed = describeLimits(limits);
  const details = [
    ...mainCauses(files),
    ...objections,
    ...(files.isIncomplete && !allowed ? [INCOMPLETE_EXPORT] : []),
    ...files.notes,
  ];
  let [tone, finding] = ['Kind', 'No limit was set on how many may be lost.'];
  if (objections.length > 0)
    [tone, finding] = [
      'stopped',
      'The change fails the safety check. Someone should look at it before it goes live.',
    ];
  else if (allowed)
    [tone, finding] = [
      isSure ? 'passed' : '',
      `The change is within the safety limit, which is a loss of ${allowed}.`,
    ];
  return markup`<div class="verdict ${tone}">${paragraph(`${losses}, and ${gains}.`)}${paragraph(markup`<strong>${finding}</strong>`)}${bullets(details)}</div>\n`;
}

/** For the reader who stops after the verdict. An edit needs no such line, since it is the one cause. */
function mainCauses({ listed }: FileComparison): string[] {
  return listed.flatMap((one) => {
    const causes = one.comparison.match ? new ChangeRows(one.comparison).causes({ usersOnly: true }) : [];
    const parts = causes
      .filter(({ lost }) => lost > 0)
      .map(({ cause, lost }) => `${CAUSE_TITLES[cause].toLowerCase()} (${formatCount(lost)})`);
    return parts.length > 0 ? `${prefixOf(one)}Why users are lost: ${parts.join('; ')}.` : [];
  });
}

function totals({ comparison, loss }: ComparedIntegration): Content {
  const { before, after, syncedBefore, syncedAfter } = comparison;
  const rows = KINDS.map((kind) => {
    const { gained, lost } = countOfKind(comparison, kind);
    const was = syncedBefore.entries.countAmong(kindsOn(before).entries[kind]);
    const is =
      kind === 'user' ? comparison.usersAfter : syncedAfter.entries.countAmong(kindsOn(after).entries[kind]);
    const emptied = kind === 'group' ? loss.groupsLost - lost : 0;
    return [KIND_HEADINGS[kind], was, lost + emptied, gained, is - emptied] as const;
  });
  return table(
    ['Kind', 'Before', 'Lost', 'Added', 'After'],
    rows.filter(([, was, , , is], index) => index === 0 || was + is > 0),
  );
}
