import type { ComparedIntegration, FileComparison } from '../../document/file-comparison';
import { INCOMPLETE_EXPORT, type Limits } from '../../document/guard';
import { type Day, formatDay } from '../../ldap/values/calendar';
import { CAUSE_TITLES } from '../../preview/changes/cause';
import { kindsOn } from '../../preview/changes/comparison';
import { Explanations } from '../../preview/changes/explanations';
import { renamedBranches } from '../../preview/changes/renames';
import type { RemovalLimits } from '../../preview/changes/difference';
import { KINDS } from '../../preview/kinds';
import { compareNames, counted, formatCount, joinWords } from '../../text/words';
import { ChangeRows } from '../changes/change-rows';
import { countOfKind } from '../changes/change-counts';
import { renamesToFollow } from '../changes/follow-renames';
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

/** The summary names the lost users if there are no more than this. */
const MOST_NAMED_IN_SUMMARY = 10;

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
  const subject = match
    ? `This report compares two exports of the directory: ${before.exportName} (${formatDay(before.day)}) and ${after.exportName} (${formatDay(after.day)}).`
    : `This report shows what a change to the config would do on ${formatDay(after.day)}.`;
  const noEdits =
    before.configText === after.configText
      ? 'The config was not changed.'
      : 'No setting that decides who is synced was changed.';

  return page('Change in who is synced to the alerting system', [
    markup`<p class="muted">${WHAT_SYNC_MEANS} ${subject}</p>`,
    summary(files, limits, match !== undefined && edits.length === 0),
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
        paragraph(`${noEdits}${match ? ' Every difference comes from the directory.' : ''}`),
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

/** The box at the top. `hasHappened` means that only the directory changed, so there is no edit to approve. */
function summary(files: FileComparison, limits: Limits, hasHappened: boolean): Content {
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
  const be = (count: number): string => (count > 1 ? 'are' : 'is');
  const losses =
    lost > 0
      ? `${counted(lost, 'user')} ${hasHappened ? `${be(lost)} no longer` : 'will no longer be'} synced`
      : `No user ${isSure ? (hasHappened ? 'is' : 'will be') : 'is known to be'} removed from the sync`;
  const newcomers = gained === 0 ? 'nobody' : lost > 0 ? formatCount(gained) : counted(gained, 'user');
  const gains = `${newcomers} ${hasHappened ? be(gained) : 'will be'} added`;
  const allowed = describeLimits(limits);
  const details = [
    ...files.listed.flatMap(lostNames),
    ...mainCauses(files),
    ...objections,
    ...(files.isIncomplete && !allowed ? [INCOMPLETE_EXPORT] : []),
    ...files.notes,
  ];
  let finding = markup`No limit was set on how many may be lost.`;
  if (objections.length > 0)
    finding = markup`<strong>The change fails the safety check. Someone should look at it before ${hasHappened ? 'the next sync' : 'it goes live'}.</strong>`;
  else if (allowed)
    finding = markup`<strong>The change is within the safety limit.</strong> The limit is a setting. A change exceeds it if it loses more than ${allowed}.`;
  const losesNothing = isSure && lost + sum(({ loss }) => loss.groupsLost) === 0;
  const tone = objections.length > 0 ? 'stopped' : !losesNothing ? 'caution' : allowed && 'passed';
  return markup`<div class="verdict ${tone}">${paragraph(`${losses}, and ${gains}.`)}${files.listed.map(shareLost)}${paragraph(finding)}${bullets(details)}</div>\n`;
}

function shareLost(one: ComparedIntegration): Content {
  const { lost, syncedBefore } = one.loss;
  if (lost === 0) return undefined;
  const percent = (100 * lost) / syncedBefore;
  const share =
    percent < 1 ? 'less than 1' : percent > 99 && percent < 100 ? 'more than 99' : Math.round(percent);
  return paragraph(
    `${prefixOf(one)}The loss is ${formatCount(lost)} of the ${counted(syncedBefore, 'user')} synced before (${share}%).`,
  );
}

function lostNames(one: ComparedIntegration): string[] {
  const { comparison, loss } = one;
  if (loss.lost === 0 || loss.lost > MOST_NAMED_IN_SUMMARY) return [];
  const explanations = new Explanations(comparison);
  const names = Array.from(comparison.users.lost.toArray(), (lost) => {
    const { directory, entry } = explanations.newest('lost', lost);
    return directory.tree.name(entry);
  });
  return [`${prefixOf(one)}Who is lost: ${names.sort(compareNames).join('; ')}.`];
}

/** For the reader who stops after the summary. An edit needs no such line, since it is the one cause. */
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
