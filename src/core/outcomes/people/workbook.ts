// Reads an .xlsx workbook with read-excel-file, after checking what that library does not: sizes and checksums.
import { gzipSync, strToU8, Unzip, UnzipInflate, zipSync } from 'fflate';
import readSheets from 'read-excel-file/universal';
import { InputError, LimitError } from '../../common/errors';
import type { ListPart } from './list';
import { checkColumnCount } from './rows';

const MAX_UNPACKED_BYTES = 100 * 1024 * 1024;
/** The library makes every row as long as the longest. A list of 10 MB cannot hold more cells than this. */
const MAX_CELLS = 10_000_000;
/** One step can unpack to a thousand times as much. */
const BYTES_PER_STEP = 8192;
const DAMAGED = 'This workbook is damaged. Open it in Excel and save it again, or paste its cells.';

type Files = Record<string, Uint8Array>;

function concatenated(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((size, { length }) => size + length, 0));
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}

/** The XML files in the archive. Their real size is counted, since the size that an archive states may be false. */
function unpack(bytes: Uint8Array): Files {
  const files: Files = {};
  let size = 0;
  const archive = new Unzip((file) => {
    if (!/\.(?:xml|rels)$/.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      size += chunk.length;
      if (size > MAX_UNPACKED_BYTES)
        throw new LimitError('The workbook is past the limit of 100 MB when it is unpacked.');
      chunks.push(chunk);
      if (isLast) files[file.name] = concatenated(chunks.splice(0));
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += BYTES_PER_STEP)
    archive.push(bytes.subarray(at, at + BYTES_PER_STEP), at + BYTES_PER_STEP >= bytes.length);
  return files;
}

const numberAt = (bytes: Uint8Array, at: number): number =>
  new DataView(bytes.buffer, bytes.byteOffset).getUint32(at, true);

/** Whether each file has a checksum that the archive's directory lists (APPNOTE.TXT, section 4.3.12). */
function isIntact(bytes: Uint8Array, files: Files): boolean {
  const listed = new Set<number>();
  for (let at = bytes.indexOf(0x50); at >= 0 && at + 20 <= bytes.length; at = bytes.indexOf(0x50, at + 1))
    if (numberAt(bytes, at) === 0x02014b50) listed.add(numberAt(bytes, at + 16));
  // fflate does not export its CRC-32, but a gzip stream ends with it (RFC 1952, section 2.3).
  return Object.values(files).every((file) =>
    listed.has(numberAt(gzipSync(file, { level: 0 }).subarray(-8), 0)),
  );
}

/** How many cells the library will make for a sheet. */
function cellCountOf(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [tag, letters, row] of xml.matchAll(
    /<(?:\w+:)?(?:c|row) (?:[^<>]* )?r=["']([A-Z]*)(\d+)[^<>]*>/g,
  )) {
    rows = Math.max(rows, Number(row));
    const column = Array.from(letters).reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0);
    if (!tag.endsWith('/>')) checkColumnCount((columns = Math.max(columns, column)));
  }
  return rows * columns;
}

/** The library reads `#N/A`, and a formula that was never worked out, as empty. A row of those must not vanish. */
function withErrorsAsText(xml: string): string {
  return xml
    .replace(/(<(?:\w+:)?c [^<>]*)\bt="e"/g, '$1t="str"')
    .replace(
      /<c (r="\w+")(?![^<>]*t="str")[^<>]*><f[^<>]*>([^<]*)<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/g,
      '<c $1 t="str"><v>=$2</v></c>',
    );
}

/** An archive without compression, which the library reads without starting a worker. */
function checkedArchive(bytes: Uint8Array): ArrayBuffer {
  const files = unpack(bytes);
  if (Object.keys(files).length === 0 || !isIntact(bytes, files)) throw new InputError(DAMAGED);
  if (!Object.keys(files).some((name) => name.startsWith('xl/')) || 'xl/_rels/workbook.bin.rels' in files)
    throw new InputError('This is not an .xlsx workbook. Save the list as .xlsx or CSV, or paste it.');
  let cells = 0;
  for (const name of Object.keys(files).filter((path) => /sheet[^/]*(?:\/[^/]*)?\.xml$/i.test(path))) {
    const xml = new TextDecoder().decode(files[name]);
    if ((cells += cellCountOf(xml)) > MAX_CELLS)
      throw new LimitError(
        'The workbook is past the limit of 10,000,000 cells, counting the empty ones between filled ones.',
      );
    const changed = withErrorsAsText(xml);
    if (changed !== xml) files[name] = strToU8(changed);
  }
  return zipSync(files, { level: 0 }).buffer;
}

function cellText(value: unknown): string {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? '' : value.toISOString().slice(0, 10);
  const text = typeof value === 'string' || typeof value === 'boolean' ? String(value) : '';
  // A line break would shift the numbers of the rows after it. Between names, a semicolon means the same.
  return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""').replace(/\s*[\r\n]\s*/g, '; ')}"` : text;
}

/** Each sheet that is not empty, as Excel would copy its cells. Throws an `InputError` for one that cannot be read. */
export async function readWorkbook(bytes: Uint8Array): Promise<ListPart[]> {
  try {
    const sheets = await readSheets(checkedArchive(bytes), { parseNumber: (text: string) => text });
    return sheets
      .map(({ sheet, data }) => ({
        sheet,
        text: data.map((row) => row.map(cellText).join('\t').trimEnd()).join('\n'),
      }))
      .filter(({ text }) => text !== '');
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(DAMAGED);
  }
}
