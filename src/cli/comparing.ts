// What `diff` and `drift` share: their options, and how they print a comparison.
import { type Command, InvalidArgumentError } from 'commander';
import type { Integration } from '../core/config/model';
import { testedAttributes } from '../core/config/needs';
import type { ComparedIntegration, FileComparison } from '../core/document/file-comparison';
import { INCOMPLETE_EXPORT, type Limits } from '../core/document/guard';
import { rootKeyOf } from '../core/document/pairing';
import { InputError } from '../core/common/errors';
import { CAUSE_TITLES } from '../core/preview/changes/cause';
import { Explanations } from '../core/preview/changes/explanations';
import { renamedBranches } from '../core/preview/changes/renames';
import type { RemovalLimits } from '../core/preview/changes/difference';
import { KINDS } from '../core/preview/kinds';
import { DEFAULT_LOGIN } from '../core/preview/logins';
import { formatCount } from '../core/text/words';
import { ChangeRows } from '../core/workspace/changes/change-rows';
import { countOfKind } from '../core/workspace/changes/change-counts';
import { renamesToFollow } from '../core/workspace/changes/follow-renames';
import type { ReportedFiles } from '../core/workspace/report/change-report';
import { formatOption, type SharedOptions, withOutput, withSharedOptions } from './options';
import { FINDING, table, warn, write, writeLines } from './output';

export interface CompareOptions extends SharedOptions {
  readonly format: 'summary' | 'dn' | 'json' | 'html';
  readonly maxRemoved?: RemovalLimits;
  readonly maxRemovedGroups?: RemovalLimits;
}

function removalLimit(text: string): RemovalLimits {
  if (/^\d+$/.test(text)) return { count: Number(text) };
  if (/^\d+(?:\.\d+)?%$/.test(text) && parseFloat(text) <= 100) return { percent: parseFloat(text) };
  throw new InvalidArgumentError('Expected a number such as 50, or a percentage such as 5%.');
}

export function withCompareOptions(command: Command): Command {
  return withSharedOptions(
    withOutput(command),
    'compare only the integration with this number (default: all)',
  )
    .addOption(formatOption('summary', 'dn', 'json', 'html'))
    .option(
      '--max-removed <n|n%>',
      'exit with 1 if more users are lost than this number, or this percentage of those synced before',
      removalLimit,
    )
    .option(
      '--max-removed-groups <n|n%>',
      'the same limit for groups; a group that loses all its members counts as lost',
      removalLimit,
    );
}

export const hasLimit = ({ maxRemoved, maxRemovedGroups }: CompareOptions): boolean =>
  Boolean(maxRemoved ?? maxRemovedGroups);

/**
 * The attributes that a comparison reads. `drift` also needs those that match entries across two
 * exports.
 */
export function comparedAttributes(integrations: readonly Integration[]): string[] {
  return [...integrations.flatMap((integration) => testedAttributes(integration)), DEFAULT_LOGIN, 'member'];
}

/** `--root` would hide a change of root, which is just the kind of loss that a limit must catch. */
export function refuseRootOverDifferentRoots(
  integrations: readonly Integration[],
  options: CompareOptions,
): void {
  const roots = new Map(
    integrations.filter(({ rootDn }) => rootDn).map((one) => [rootKeyOf(one), one.rootDn]),
  );
  if (options.root && hasLimit(options) && roots.size > 1)
    throw new InputError(
      `--root cannot be used with a limit here, because the files' own roots differ: ${[...roots.values()].join(' and ')}. Leave it out.`,
    );
}

/**
 * Writes the result in the chosen format, prints the warnings on standard error, and sets the exit
 * code.
 */
export async function printComparison(
  files: FileComparison,
  before: ReportedFiles,
  after: ReportedFiles,
  options: CompareOptions,
): Promise<void> {
  const limits: Limits = { users: options.maxRemoved, groups: options.maxRemovedGroups };
  const objections = files.objections(limits);
  // Set first, since a reader that closes the pipe ends the program.
  if (objections.length > 0) process.exitCode = FINDING;
  if (options.format === 'summary') await writeLines(summary(files));
  else if (options.format === 'dn') await write(signedDns(files));
  else if (options.format === 'json') await write(json(files, objections, before, after));
  else
    await write([
      (await import('../core/workspace/report/change-report')).changeReport(files, before, after, limits),
    ]);
  if (files.isIncomplete && !hasLimit(options)) warn(`warning: ${INCOMPLETE_EXPORT}`);
  for (const note of files.notes) warn(`warning: ${note}`);
  if (options.format === 'dn')
    for (const one of files.listed) for (const message of namesToFollow(one)) warn(`warning: ${message}`);
  for (const objection of objections) warn(objection);
}

function namesToFollow({ name, comparison: { match, after } }: ComparedIntegration): string[] {
  const renames =
    match && after.integration ? renamesToFollow(match, after.integration, after.settings.root) : [];
  return renames.map(
    ({ message, label }) =>
      `${name && `${name}: `}${message} To fix that, open both exports in the editor and choose "${label}" under Changes.`,
  );
}

function* summary({ listed }: FileComparison): Generator<string> {
  for (const [index, one] of listed.entries()) {
    if (index > 0) yield '';
    if (one.name) yield one.name;
    yield* summaryOf(one);
  }
  const match = listed.at(0)?.comparison.match;
  const renames = [
    ...(match ? renamedBranches(match) : []).map(({ text }) => text),
    ...listed.flatMap(namesToFollow),
  ];
  if (renames.length > 0) yield* ['', ...renames];
}

function summaryOf({ comparison, loss }: ComparedIntegration): string[] {
  const changeRows = new ChangeRows(comparison);
  const moved = changeRows.moved({ usersOnly: false });
  const rows = KINDS.map((kind) => {
    const { gained, lost } = countOfKind(comparison, kind);
    const ofKind = comparison.after.preview?.kinds.entries[kind];
    return [kind, ...[gained, lost, ofKind ? moved.countAmong(ofKind) : 0].map(formatCount)];
  });
  // The "moved" column is shown only if something moved.
  const columns = [['kind', 'gained', 'lost', 'moved'], ...rows].map((row) =>
    moved.isEmpty() ? row.slice(0, -1) : row,
  );
  const causes = (comparison.match ? changeRows.causes({ usersOnly: true }) : []).map(
    ({ cause, gained, lost }) => [CAUSE_TITLES[cause], formatCount(gained), formatCount(lost)],
  );
  return [
    `Users synced: ${formatCount(loss.syncedBefore)} before, ${formatCount(comparison.usersAfter)} after`,
    '',
    ...table(columns),
    ...(causes.length > 0 ? ['', ...table([['users, by cause', 'gained', 'lost'], ...causes])] : []),
  ];
}

/** An entry that several integrations gain or lose is listed once. */
function* signedDns({ listed }: FileComparison): Generator<string> {
  if (listed.length === 0) return;
  const explanations = new Explanations(listed[0].comparison);
  for (const [direction, sign] of [
    ['gained', '+'],
    ['lost', '-'],
  ] as const) {
    const all = listed
      .map(({ comparison }) => comparison.entries[direction])
      .reduce((one, other) => one.or(other));
    for (const changed of all.toArray()) {
      const { directory, entry } = explanations.newest(direction, changed);
      yield `${sign} ${directory.tree.dn(entry)}\n`;
    }
  }
}

function* json(
  files: FileComparison,
  objections: readonly string[],
  before: ReportedFiles,
  after: ReportedFiles,
): Generator<string> {
  const match = files.integrations.at(0)?.comparison.match;
  const head = {
    today: after.day,
    oldToday: match && before.day,
    objections,
    warnings: [...files.notes, ...files.listed.flatMap(namesToFollow)],
    integrations: files.listed.map(({ number, comparison, loss }) => ({
      integration: number,
      stop: comparison.stop,
      users: {
        before: loss.syncedBefore,
        after: comparison.usersAfter,
        ...countOfKind(comparison, 'user'),
        possiblyLost: loss.possiblyLost,
      },
      groups: {
        before: loss.groupsBefore,
        gained: countOfKind(comparison, 'group').gained,
        lost: loss.groupsLost,
      },
    })),
    renamed: match && renamedBranches(match).map(({ oldDn, newDn }) => ({ oldDn, newDn })),
  };
  yield `${JSON.stringify(head).slice(0, -1)},"entries":[`;
  let separator = '';
  for (const { number, comparison } of files.listed) {
    const explanations = new Explanations(comparison);
    for (const direction of ['gained', 'lost'] as const) {
      for (const entry of comparison.entries[direction].toArray()) {
        yield `${separator}\n${JSON.stringify({ ...explanations.explain(direction, entry), integration: number })}`;
        separator = ',';
      }
    }
  }
  yield '\n]}\n';
}
