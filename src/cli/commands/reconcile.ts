import type { Command } from 'commander';
import { loginAttributes } from '../../core/config/integrations';
import { testedAttributes } from '../../core/config/needs';
import {
  describeAssumption,
  labelOf,
  ASSUMPTION_NAMES,
  type AssumptionLabel,
  ASSUMPTIONS,
} from '../../core/filters/settings';
import type { DryRun } from '../../core/importers/dry-run/dry-run';
import { checkDryRunSize, loadDryRun } from '../../core/importers/dry-run/load';
import { Reconciler } from '../../core/preview/dry-run/reconciler';
import type { Reconciliation } from '../../core/preview/dry-run/reconciliation';
import { describeAgreement, describeUnexplained, FORMAT_CAVEAT } from '../../core/preview/dry-run/wording';
import { DEFAULT_LOGIN } from '../../core/preview/logins';
import { counted } from '../../core/text/words';
import { runToEnd } from '../../core/workspace/questions/answers';
import { openValidConfig } from '../config-file';
import { openExport } from '../export-file';
import { fileSource, inFile } from '../files';
import { cautiousPreview, openWorkspace } from '../open-workspace';
import {
  example,
  EXPORT_HELP,
  formatOption,
  type SharedOptions,
  withOutput,
  withSharedOptions,
} from '../options';
import { FINDING, mapped, showProgress, warn, write, writeLines } from '../output';

interface Options extends SharedOptions {
  readonly format: 'text' | 'json' | 'dn';
}

export function addReconcile(program: Command): void {
  withSharedOptions(withOutput(program.command('reconcile')))
    .description("Compare the preview with the sync client's own dry run. Exits with 1 if they differ")
    .argument('<config>', 'the config that the dry run was made with')
    .argument('<export>', EXPORT_HELP)
    .argument('<dryrun>', 'the <IntegrationData> file that the client left under <tempDataPath>')
    .addOption(formatOption('text', 'json', 'dn'))
    .addHelpText('after', `\n${FORMAT_CAVEAT}`)
    .addHelpText(...example('filtree reconcile sync.xml export.ldif dry-run.xml'))
    .action(async (configFile: string, exportFile: string, dryRunFile: string, options: Options) => {
      const config = await openValidConfig(configFile, options);
      const dryRun = await openDryRun(dryRunFile, loginAttributes(config.integration));
      const directory = await openExport(exportFile, options, [
        ...testedAttributes(config.integration),
        DEFAULT_LOGIN,
      ]);
      const preview = cautiousPreview(config, openWorkspace(config, directory, options));
      const found = runToEnd(new Reconciler(dryRun).reconcile(preview));
      if (!found.agrees) process.exitCode = FINDING;
      for (const caution of found.cautions) warn(`warning: ${caution}`);
      if (options.format === 'text') await writeLines(asText(found));
      else if (options.format === 'json') await write(asJson(found));
      else await writeDns(found);
    });
}

async function openDryRun(file: string, logins: readonly string[]): Promise<DryRun> {
  try {
    const source = await fileSource(file, checkDryRunSize);
    return await loadDryRun(
      source,
      (read) => showProgress(`Reading ${file}: ${Math.round((100 * read) / source.size)}%`),
      logins,
    );
  } catch (error) {
    throw inFile(error, file);
  }
}

const entries = (count: number): string => counted(count, 'entry', 'entries');

async function writeDns({
  preview,
  clientOnly,
  previewOnly,
  otherLineage,
  notInExport,
}: Reconciliation): Promise<void> {
  const { tree } = preview.directory;
  await write(mapped(clientOnly.toArray(), (entry) => `+ ${tree.dn(entry)}\n`));
  await write(mapped(previewOnly.toArray(), (entry) => `- ${tree.dn(entry)}\n`));
  if (!otherLineage.isEmpty())
    warn(`note: Not listed: ${entries(otherLineage.count())} with a different lineage.`);
  if (notInExport.length > 0)
    warn(`note: Not listed: ${entries(notInExport.length)} in the dry run but not in the export.`);
}

function* readingsText({ fit: { differences, offer }, agrees }: Reconciliation): Generator<string> {
  const bullet = (label: AssumptionLabel): string => `  ${label}: ${describeAssumption(label)}`;
  if (offer && !agrees) {
    yield differences === 0
      ? 'They agree under other assumptions:'
      : 'They differ less under other assumptions:';
    yield* offer.switched.map(bullet);
    yield `To preview with them, add ${offer.switched.map((label) => `--reading ${label}`).join(' ')}`;
  }
  if (differences > 0) yield describeUnexplained(differences);
  else if (offer?.ruledOut.length) yield* ['This dry run rules out:', ...offer.ruledOut.map(bullet)];
}

function* asText(found: Reconciliation): Generator<string> {
  const { preview, clientOnly, previewOnly, otherLineage, notInExport } = found;
  yield describeAgreement(found.shared.count(), clientOnly.count() + previewOnly.count());
  yield* readingsText(found);
  const lists = [
    ['Synced by the client only', '+', clientOnly],
    ['Synced by the preview only', '-', previewOnly],
    ['Synced by both, but with a different lineage', '~', otherLineage],
  ] as const;
  for (const [heading, sign, list] of lists) {
    if (list.isEmpty()) continue;
    yield* ['', `${heading}: ${entries(list.count())}`];
    yield* mapped(
      list.toArray(),
      (entry) => `${sign} ${preview.directory.tree.dn(entry)} (${found.why(entry)})`,
    );
  }
  if (notInExport.length === 0) return;
  yield* [
    '',
    `In the dry run but not in the export (not counted as a difference): ${entries(notInExport.length)}`,
  ];
  yield* mapped(notInExport, (node) => {
    const { place, name, type, account, line } = found.unknownNode(node);
    return `? ${place}${name} (${[type, account, `line ${line}`].filter(Boolean).join(', ')})`;
  });
}

/** Writes one item on each line, because a list may be too long to fit in one string. */
function* jsonList(name: string, items: Int32Array, itemOf: (item: number) => object): Generator<string> {
  yield `,\n  "${name}": [`;
  for (let at = 0; at < items.length; at++)
    yield `${at > 0 ? ',' : ''}\n    ${JSON.stringify(itemOf(items[at]))}`;
  yield items.length > 0 ? '\n  ]' : ']';
}

function* asJson(found: Reconciliation): Generator<string> {
  const { preview, fit, agrees } = found;
  const { tree } = preview.directory;
  const readings = Object.fromEntries(
    ASSUMPTION_NAMES.map((name) => [
      name,
      ASSUMPTIONS[name].filter((value) => fit.values.includes(labelOf(name, value))),
    ]),
  );
  const head = {
    agrees,
    readings,
    nearest: fit.nearest,
    unexplained: fit.differences,
    shared: found.shared.count(),
  };
  const named = (entry: number): object => ({
    dn: tree.dn(entry),
    name: tree.name(entry),
    kind: preview.kindOf(entry),
  });
  yield JSON.stringify(head, undefined, 2).slice(0, -'\n}'.length);
  for (const list of ['clientOnly', 'previewOnly'] as const)
    yield* jsonList(list, found[list].toArray(), (entry) => ({ ...named(entry), reason: found.why(entry) }));
  yield* jsonList('otherLineage', found.otherLineage.toArray(), (entry) => ({
    ...named(entry),
    client: found.clientLineage(entry),
    preview: preview.lineageOf(entry),
  }));
  yield* jsonList('notInExport', found.notInExport, (node) => found.unknownNode(node));
  yield '\n}\n';
}
