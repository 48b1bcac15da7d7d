import type { Command } from 'commander';
import { needsOf } from '../../core/config/needs';
import { Bitset } from '../../core/directory/bitset';
import type { Directory } from '../../core/directory/directory';
import { loadExport } from '../../core/importers/load';
import type { Preview } from '../../core/preview/preview';
import { Reasons } from '../../core/preview/reasons/reason';
import { counted } from '../../core/text/words';
import { openValidConfig, type ValidConfig } from '../config-file';
import { connected, type ConnectionOptions, withConnectionOptions } from '../live/connect';
import { Puller } from '../live/puller';
import { walkLive } from '../live/walk';
import { cautiousPreview, openWorkspace } from '../open-workspace';
import { CONFIG_HELP, example, type SharedOptions, withOutput, withSharedOptions } from '../options';
import { FINDING, warn, writeLines } from '../output';

export function addVerify(program: Command): void {
  withSharedOptions(withConnectionOptions(withOutput(program.command('verify'))))
    .description(
      'Run the filters on a live directory and compare the result with the preview. Exits with 1 if they differ',
    )
    .argument('<config>', CONFIG_HELP)
    .addHelpText(
      ...example('filtree verify sync.xml --url ldaps://dc1.corp.example.com --bind reader@corp.example.com'),
    )
    .action(async (file: string, options: ConnectionOptions & SharedOptions) => {
      const config = withoutTransforms(await openValidConfig(file, options));
      await connected(options, async (connection) => {
        const root = options.root || config.integration.rootDn || (await connection.defaultNamingContext());
        const directory = await loaded(
          new Puller(connection).ldif(root, needsOf(config.integration, { describesPeople: false })),
        );
        const preview = cautiousPreview(config, openWorkspace(config, directory, { ...options, root }));
        const differences = await compare(preview, walkLive(connection, preview.plan, root));
        if (differences.length === 0) {
          return writeLines([
            `The server and the preview agree: ${counted(preview.synced.count(), 'entry', 'entries')} synced, of ${counted(preview.inScope.count(), 'entry', 'entries')}.`,
          ]);
        }
        process.exitCode = FINDING;
        await writeLines(differences);
        warn(`The server and the preview differ on ${counted(differences.length, 'entry', 'entries')}.`);
      });
    });
}

/**
 * A directory server can run filters but not transforms, so the preview must go without them too.
 */
function withoutTransforms(config: ValidConfig): ValidConfig {
  if (config.integration.transforms.length === 0) return config;
  warn('note: Only the filters are verified. The transforms are skipped on both sides.');
  const integration = { ...config.integration, transforms: [] };
  return { ...config, integration, parsed: { ...config.parsed, integration } };
}

async function loaded(ldif: AsyncIterable<string>): Promise<Directory> {
  const chunks: Uint8Array[] = [];
  for await (const text of ldif) chunks.push(Buffer.from(text));
  const { directory, report } = await loadExport({
    size: chunks.reduce((size, { length }) => size + length, 0),
    open: () => chunks,
  });
  for (const warning of report.warnings) warn(`warning: ${warning}`);
  return directory;
}

async function compare(preview: Preview, synced: AsyncIterable<string>): Promise<string[]> {
  const { tree, size } = preview.directory;
  const reasons = new Reasons(preview);
  const onServer = new Bitset(size);
  const lines: string[] = [];
  for await (const dn of synced) {
    const entry = tree.find(dn);
    if (entry === undefined) lines.push(`server only: ${dn} (it is new since the directory was read)`);
    else if (preview.synced.has(entry)) onServer.add(entry);
    else lines.push(`server only: ${dn} (in the preview, ${reasons.of(entry).text})`);
  }
  return [
    ...lines,
    ...Array.from(preview.synced.without(onServer).toArray(), (entry) => `preview only: ${tree.dn(entry)}`),
  ];
}
