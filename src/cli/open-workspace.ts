import { previewCautions } from '../core/checks/check';
import { otherIntegrations } from '../core/config/integrations';
import { needsOf, testedAttributes } from '../core/config/needs';
import type { Directory } from '../core/directory/directory';
import { InputError } from '../core/common/errors';
import { exportCommands } from '../core/importers/commands';
import { sameAttribute } from '../core/ldap/syntax/attribute';
import { labelOfDoubt } from '../core/preview/doubts/doubts';
import type { Preview } from '../core/preview/preview';
import { counted, joinWords } from '../core/text/words';
import { type Baselines, Workspace } from '../core/workspace/workspace';
import { type OpenedConfig, openValidConfig, type ValidConfig } from './config-file';
import { openExport } from './export-file';
import { settingsFrom, type SharedOptions } from './options';
import { warn } from './output';

/**
 * A command never changes its workspace, so the revision is always 0. Throws if the root is not in
 * the export.
 */
export function openWorkspace(
  { parsed, index }: OpenedConfig,
  directory: Directory | undefined,
  options: SharedOptions,
  baselines: Baselines = {},
): Workspace {
  const workspace = new Workspace(
    {
      revision: 0,
      parsed,
      others: otherIntegrations(parsed.integrations, index),
      settings: settingsFrom(options),
      baselines,
    },
    directory,
  );
  if (workspace.failure) throw workspace.failure;
  return workspace;
}

/**
 * The preview of a valid config. Everything that could make it misleading is printed on standard
 * error.
 */
export function cautiousPreview(config: ValidConfig, workspace: Workspace): Preview {
  const preview = workspace.currentPreview;
  if (!preview) throw new InputError('There is no preview without an export.');
  warnOfLimits(config, preview);
  return preview;
}

export function warnOfLimits(config: ValidConfig, preview: Preview): void {
  for (const caution of [...config.parsed.fileProblems, ...previewCautions(preview)])
    warn(config.describe(caution));
  if (preview.outside > 0)
    warn(`note: Not listed: ${counted(preview.outside, 'entry', 'entries')} outside the root.`);
  warnOfDoubts(preview);
}

/** Prints the warnings for each preview, with the line numbers of the config that it belongs to. */
export function warnOfEachPreview(
  configs: readonly ValidConfig[],
  previews: readonly (Preview | undefined)[],
): void {
  for (const preview of previews) {
    const config = configs.find(({ integration }) => integration === preview?.integration);
    if (config && preview) warnOfLimits(config, preview);
  }
}

export async function previewOfFiles(
  configFile: string,
  exportFile: string,
  options: SharedOptions,
  furtherAttributes: readonly string[] = [],
): Promise<Preview> {
  const config = await openValidConfig(configFile, options);
  const directory = await openExport(exportFile, options, [
    ...testedAttributes(config.integration),
    ...furtherAttributes,
  ]);
  return cautiousPreview(config, openWorkspace(config, directory, options));
}

/**
 * Says how many results are uncertain for each cause, and how to export the attributes that are
 * missing.
 */
function warnOfDoubts(preview: Preview): void {
  for (const { cause, attributes, entries } of preview.doubts) {
    warn(
      `note: Uncertain (${labelOfDoubt(cause, attributes)}): ${counted(entries.count(), 'entry', 'entries')}.`,
    );
    if (attributes) offerExport(preview, attributes);
  }
}

/**
 * `ldifde` is not offered, because its file does not show whether an attribute that nobody has was
 * requested.
 */
function offerExport({ integration, directory, root }: Preview, lacking: readonly string[]): void {
  const needs = needsOf(integration);
  const exported = lacking.filter((name) => needs.attributes.some((needed) => sameAttribute(needed, name)));
  const commands = exportCommands({ ...needs, root: directory.tree.dn(root), server: integration.server });
  if (!commands || exported.length === 0) return;
  const [tool, command] =
    process.platform === 'win32' ? ['PowerShell', commands.powerShell] : ['ldapsearch', commands.ldapsearch];
  warn(`note: To be certain, export ${joinWords(exported, 'and')} too. With ${tool}:`);
  for (const line of command.split('\n')) warn(`  ${line}`);
}
