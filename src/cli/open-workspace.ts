import { previewCautions } from '../core/checks/check';
import { otherIntegrations } from '../core/config/integrations';
import { testedAttributes } from '../core/config/needs';
import type { Directory } from '../core/directory/directory';
import { InputError } from '../core/errors';
import type { Preview } from '../core/preview/preview';
import { counted } from '../core/words';
import { type Baselines, Workspace } from '../core/workspace/workspace';
import { type OpenedConfig, openValidConfig, type ValidConfig } from './config-file';
import { warnOfDoubts } from './doubt-notes';
import { openExport } from './export-file';
import { settingsFrom, type SharedOptions } from './options';
import { warn } from './output';

/** A command has one revision. Throws where the root is not in the directory. */
export function openWorkspace(
  { reading, index }: OpenedConfig,
  directory: Directory | undefined,
  options: SharedOptions,
  baselines: Baselines = {},
): Workspace {
  const workspace = new Workspace(
    {
      revision: 0,
      reading,
      others: otherIntegrations(reading.integrations, index),
      settings: settingsFrom(options),
      baselines,
    },
    directory,
  );
  if (workspace.failure) throw workspace.failure;
  return workspace;
}

/** The preview of a valid config, with all that limits it said on standard error. */
export function cautiousPreview(config: ValidConfig, workspace: Workspace): Preview {
  const preview = workspace.currentPreview;
  if (!preview) throw new InputError('There is no preview without an export.');
  warnOfLimits(config, preview);
  return preview;
}

export function warnOfLimits(config: ValidConfig, preview: Preview): void {
  for (const caution of [...config.reading.fileProblems, ...previewCautions(preview)])
    warn(config.describe(caution));
  if (preview.outside > 0)
    warn(`note: Outside the root, and so not listed: ${counted(preview.outside, 'entry', 'entries')}.`);
  warnOfDoubts(preview);
}

/** Each preview is of one of these configs. */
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
