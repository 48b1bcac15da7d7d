// Turns the bytes of a list's file into text.
import { decodeCodePage } from '../../text/code-page';
import { DEFAULT_CODE_PAGE, type Encoding, isCodePage, markedEncoding } from '../../text/encoding';
import { InputError, LimitError } from '../../common/errors';
import type { ListPart } from './list';

const MAX_BYTES = 10 * 1024 * 1024;
const ZIP_START = [0x50, 0x4b, 0x03, 0x04];
/** The container of Office 97, in which a newer workbook is wrapped too once it has a password. */
const COMPOUND_FILE_START = [0xd0, 0xcf, 0x11, 0xe0];

export function checkListSize(size: number): void {
  if (size > MAX_BYTES) throw new LimitError('The list is past the size limit of 10 MB.');
}

export interface ListFile {
  readonly parts: readonly ListPart[];
  /** Set where the file is not Unicode and no code page was given, so that names may be misread. */
  readonly guessedEncoding?: Encoding;
}

function refuseCompoundFile(bytes: Uint8Array): never {
  throw new InputError(
    new TextDecoder('UTF-16LE').decode(bytes).includes('EncryptedPackage')
      ? 'This workbook is encrypted. In Excel, save a copy without the password, or paste its cells.'
      : 'This is an old Office file, such as an .xls. In Excel, save it as .xlsx or CSV, or paste its cells.',
  );
}

/** `codePage` holds for text that is not Unicode. Throws an `InputError` for a file that cannot be a list. */
export async function readListFile(bytes: Uint8Array, codePage?: Encoding): Promise<ListFile> {
  checkListSize(bytes.length);
  const startsWith = (start: readonly number[]): boolean => start.every((byte, at) => bytes[at] === byte);
  if (startsWith(COMPOUND_FILE_START)) refuseCompoundFile(bytes);
  if (startsWith(ZIP_START)) {
    const parts = await (await import('./workbook')).readWorkbook(bytes);
    checkListSize(parts.reduce((size, { text }) => size + text.length, 0));
    return { parts };
  }
  const mark = markedEncoding(bytes);
  const text = new TextDecoder(mark?.encoding ?? 'UTF-8').decode(bytes);
  // eslint-disable-next-line no-control-regex -- these are what sets a binary file apart
  if (/[\x01-\x08]/.test(text) || text.startsWith('%PDF-'))
    throw new InputError(
      'This is neither text nor an .xlsx workbook. Save the list as one of those, or paste it.',
    );
  if (mark || !text.includes('\ufffd')) return { parts: [{ text }] };
  if (codePage && isCodePage(codePage)) return { parts: [{ text: decodeCodePage(bytes, codePage) }] };
  return { parts: [{ text: decodeCodePage(bytes, DEFAULT_CODE_PAGE) }], guessedEncoding: DEFAULT_CODE_PAGE };
}
