import { previewCautions } from '../core/checks/check';
import { testedAttributes } from '../core/config/needs';
import type { Directory } from '../core/directory/directory';
import { Preview } from '../core/preview/preview';
import { counted } from '../core/words';
import { openSoundConfig, type SoundConfigFile } from './config-file';
import { openExport } from './export-file';
import { settingsFrom, type SharedOptions } from './options';
import { warn } from './output';

/** The preview, with all that limits it said on standard error. */
export function cautiousPreview(
  config: SoundConfigFile,
  directory: Directory,
  options: SharedOptions,
): Preview {
  const preview = new Preview(directory, config.integration, settingsFrom(options));
  for (const caution of [...config.problems, ...previewCautions(preview)]) warn(config.describe(caution));
  if (preview.outside > 0)
    warn(`note: Outside the root, and so not listed: ${counted(preview.outside, 'entry', 'entries')}.`);
  for (const { cause, entries } of preview.doubts) {
    warn(`note: Uncertain (${cause}): ${counted(entries.count(), 'entry', 'entries')}.`);
  }
  return preview;
}

export async function previewOfFiles(
  configFile: string,
  exportFile: string,
  options: SharedOptions,
): Promise<Preview> {
  const config = await openSoundConfig(configFile, options);
  return cautiousPreview(
    config,
    await openExport(exportFile, options, testedAttributes(config.integration)),
    options,
  );
}
