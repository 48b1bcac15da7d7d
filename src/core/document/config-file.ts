import { checkConfigSize } from '../config/read';
import { refuseOtherFormats } from '../importers/other-tools';
import { looksLikeExport, WrongKindError } from '../importers/sniff';
import { decodeConfig, type FileFormat } from '../xml/file-format';

const HEAD_BYTES = 64 * 1024;

/** A config as it is on disk, including its secrets. */
export interface ConfigFile {
  readonly name: string;
  readonly xml: string;
  readonly format: FileFormat;
}

/**
 * `read(length)` returns the first `length` bytes of the file. Throws a `WrongKindError` for an
 * export, and an `InputError` for any other file that is refused.
 */
export async function readConfigFile(
  name: string,
  size: number,
  read: (length: number) => Promise<Uint8Array>,
): Promise<ConfigFile> {
  // An export opened by mistake is often past the size limit. Checking the start first gives the
  // more helpful error.
  const head = await read(Math.min(HEAD_BYTES, size & ~1));
  refuseOtherFormats(head);
  if (looksLikeExport(decodeConfig(head).text)) throw new WrongKindError('export');
  checkConfigSize(size);
  const { text, format } = decodeConfig(await read(size));
  return { name, xml: text, format };
}
