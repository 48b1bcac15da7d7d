import type { Directory } from '../core/directory/directory';
import { CodePageError, type LoadedExport, loadExport } from '../core/importers/load';
import { DateOrderError } from '../core/importers/reader';
import { summarizeReport } from '../core/importers/report';
import { checkFileSize } from '../core/importers/source';
import { fileSource, inFile } from './files';
import type { SharedOptions } from './options';
import { showProgress, warn } from './output';

const ENCODING_ADVICE = 'give the code page with --encoding, such as cp850, windows-1251 or cp932.';

/** As `readExport`, for a command that needs only the directory. */
export async function openExport(
  file: string,
  options: SharedOptions,
  attributes?: readonly string[],
): Promise<Directory> {
  return (await readExport(file, options, attributes)).directory;
}

/** Loads an export, or only some of its attributes, and writes its report to standard error. */
export async function readExport(
  file: string,
  { timeZone, dateOrder, encoding }: SharedOptions,
  attributes?: readonly string[],
): Promise<LoadedExport> {
  try {
    const source = await fileSource(file, checkFileSize);
    const onProgress = (read: number): void =>
      showProgress(`Reading ${file}: ${Math.round((100 * read) / source.size)}%`);
    const { directory, report } = await loadExport(source, {
      timeZone,
      dateOrder,
      encoding,
      attributes,
      onProgress,
    });
    warn(`${file}: ${summarizeReport(report)}`);
    for (const warning of report.warnings) warn(`${file}: warning: ${warning}`);
    if (report.codePage?.isGuess) warn(`${file}: note: If those names look wrong, ${ENCODING_ADVICE}`);
    return { directory, report };
  } catch (error) {
    if (error instanceof DateOrderError) error.message += ' Give --date-order dmy or --date-order mdy.';
    if (error instanceof CodePageError) error.message += ` If so, ${ENCODING_ADVICE}`;
    throw inFile(error, file);
  }
}
