import { decodeCodePage, mayPassForUtf8 } from '../text/code-page';
import {
  type CodePage,
  DEFAULT_CODE_PAGE,
  type Encoding,
  isCodePage,
  markedEncoding,
} from '../text/encoding';
import { InputError, LimitError } from '../common/errors';
import { joinWords } from '../text/words';
import { DateOrderError } from './reader';
import { guessCodePage, NameSamples } from './guess-code-page';
import { refuseOtherFormats } from './other-tools';
import { type LoadedExport, Pass, type PassOptions } from './pass';
import type { CodePageChoice } from './report';
import { type ByteSource, checkFileSize, readHead } from './source';
import { NotUtf8Error } from './utf8';

export type { LoadedExport };

const HEAD_BYTES = 256 * 1024;
const SHOWN_SAMPLES = 5;

export interface LoadOptions extends PassOptions {
  /** The encoding of a file whose bytes do not show that it is Unicode. It is guessed if it is not given. */
  readonly encoding?: Encoding;
}

/** The file could not be read in a code page, and the wrong choice of that may be why. */
export class CodePageError extends InputError {
  constructor(
    { message, position }: InputError,
    readonly codePage: CodePageChoice,
  ) {
    super(`${message} The file was read as ${codePage.name}, which may be the wrong code page.`, position);
  }
}

/** Reads an LDIF, CSV or JSON export, telling its format and encoding from the bytes. Throws an `InputError`. */
export async function loadExport(source: ByteSource, options: LoadOptions = {}): Promise<LoadedExport> {
  checkFileSize(source.size);
  const head = await readHead(source.open(), HEAD_BYTES);
  refuseOtherFormats(head);
  const { encoding = DEFAULT_CODE_PAGE } = options;
  const mark = markedEncoding(head);
  if (mark || !isCodePage(encoding)) return Pass.read(source, head, mark ?? { encoding, bom: 0 }, options);

  const warnings: string[] = [];
  try {
    if (!mayPassForUtf8(head, encoding))
      return await Pass.read(source, head, { encoding: 'UTF-8', bom: 0 }, options);
  } catch (error) {
    if (!(error instanceof NotUtf8Error)) throw error;
    // If the user chose a code page, text that was also valid UTF-8 is a coincidence and needs no warning.
    if (error.mixed && !options.encoding)
      warnings.push(
        `The file starts as UTF-8, but then has text in another encoding (line ${error.position?.line ?? 1}).`,
      );
  }
  return readInCodePage(source, head, options.encoding && encoding, options, warnings);
}

async function readInCodePage(
  source: ByteSource,
  head: Uint8Array,
  chosen: CodePage | undefined,
  options: LoadOptions,
  warnings: string[],
): Promise<LoadedExport> {
  const samples = await samplesOf(source);
  const name = chosen ?? guessCodePage(samples);
  const codePage = { name, isGuess: !chosen, samples: samples.slice(0, SHOWN_SAMPLES) };
  if (codePage.isGuess) {
    const names = codePage.samples.slice(0, 3).map((bytes) => `"${decodeCodePage(bytes, name)}"`);
    warnings.push(
      `The file is not Unicode, so the code page ${name} is a guess. Check that these names look right: ${joinWords(names, 'and')}.`,
    );
  }
  try {
    const { directory, report } = await Pass.read(source, head, { encoding: name, bom: 0 }, options);
    return { directory, report: { ...report, codePage, warnings: [...warnings, ...report.warnings] } };
  } catch (error) {
    const isOwnCause = error instanceof LimitError || error instanceof DateOrderError;
    throw error instanceof InputError && !isOwnCause ? new CodePageError(error, codePage) : error;
  }
}

async function samplesOf(source: ByteSource): Promise<Uint8Array[]> {
  const samples = new NameSamples();
  for await (const chunk of source.open()) if (samples.push(chunk) === 'enough') break;
  return samples.finish();
}
