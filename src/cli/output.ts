import { once } from 'node:events';
import { fstatSync } from 'node:fs';
import { inFile } from './files';
import { type ResultFile, writeFully } from './result-file';

export const FINDING = 1;
export const BAD_INPUT = 2;
const BATCH_CHARACTERS = 64 * 1024;

/**
 * Escapes control characters, so that a name from a file cannot control the terminal or break a
 * line.
 */
export function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, (control) =>
    control === '\t' ? control : `\\${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

export function endQuietlyOnClosedPipe(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'EPIPE') process.exit();
      if (stream === process.stdout) warn(`filtree: The output cannot be written: ${error.message}`);
      process.exit(BAD_INPUT);
    });
  }
}

let resultFile: ResultFile | undefined;

/** From now on, results go to this file in place of standard output. */
export function sendResultsTo(file: ResultFile): void {
  resultFile = file;
}

/** Every result goes through here, to the `-o` file or to standard output at the pace of its reader. */
export async function writeBytes(bytes: Uint8Array): Promise<void> {
  if (resultFile) return resultFile.write(bytes);
  if (!fstatSync(process.stdout.fd).isFile()) {
    if (!process.stdout.write(bytes)) await once(process.stdout, 'drain');
    return;
  }
  // Node's own stream does not notice when a file takes only a part of a write.
  try {
    writeFully(process.stdout.fd, bytes);
  } catch (error) {
    throw inFile(error, 'The output cannot be written');
  }
}

/** Writes text as UTF-8. */
export async function write(chunks: Iterable<string>): Promise<void> {
  let batch = '';
  for (const chunk of chunks) {
    batch += chunk;
    if (batch.length < BATCH_CHARACTERS) continue;
    await writeBytes(Buffer.from(batch));
    batch = '';
  }
  await writeBytes(Buffer.from(batch));
}

export function* mapped<Item>(items: Iterable<Item>, text: (item: Item) => string): Generator<string> {
  for (const item of items) yield text(item);
}

export function writeLines(lines: Iterable<string>): Promise<void> {
  return write(mapped(lines, (line) => `${printable(line)}\n`));
}

export function writeJson(value: unknown): Promise<void> {
  return write([`${JSON.stringify(value, undefined, 2)}\n`]);
}

const CLEAR_LINE = '\r\x1b[K';
let shownAt = 0;

export function warn(line: string): void {
  process.stderr.write(`${shownAt > 0 ? CLEAR_LINE : ''}${printable(line)}\n`);
  shownAt = 0;
}

/** Shows a line that the next one overwrites, but only on a terminal. */
export function showProgress(line: string): void {
  if (!process.stderr.isTTY || Date.now() - shownAt < 100) return;
  shownAt = Date.now();
  process.stderr.write(CLEAR_LINE + printable(line));
}

/** Lays out a table, with the first column aligned left and the others aligned right. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row
      .map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column])))
      .join('  '),
  );
}
