import { decodeCodePage, mayPassForUtf8 } from '../text/code-page';
import {
  type CodePage,
  decodeUtf8,
  DEFAULT_CODE_PAGE,
  type Encoding,
  encodingNamed,
  ENCODINGS,
  isCodePage,
  markedEncoding,
} from '../text/encoding';
import { InputError } from '../common/errors';
import { bytesToValue, valueToBytes } from '../ldap/syntax/octets';
import type { Span } from '../text/span';
import { readCodePage, writeCodePage } from './code-page-text';

/** How a config's text is stored. `ASCII` is for a file that declares it, or an encoding that is not known. */
export interface FileFormat {
  readonly encoding: Encoding | 'ASCII';
  readonly bom: boolean;
  /** See `CodePageText`. Absent where there are none. */
  readonly rareSequences?: readonly number[];
}

export const NEW_FILE_FORMAT: FileFormat = { encoding: 'UTF-8', bom: false };

export function isFileFormat(value: unknown): value is FileFormat {
  const { encoding, bom, rareSequences = [] } = (value ?? {}) as Record<string, unknown>;
  return (
    (encoding === 'ASCII' || ENCODINGS.some((known) => known === encoding)) &&
    typeof bom === 'boolean' &&
    Array.isArray(rareSequences) &&
    rareSequences.every(
      (sequence: unknown) =>
        typeof sequence === 'number' && sequence > 0xff && sequence === (sequence & 0xffff),
    )
  );
}

/** Decodes so that `encodeConfig` gives the same bytes back, even for a damaged file. */
export function decodeConfig(bytes: Uint8Array): { text: string; format: FileFormat } {
  const mark = markedEncoding(bytes);
  const body = bytes.subarray(mark?.bom ?? 0);
  if (mark) {
    const text =
      mark.encoding === 'UTF-8' ? bytesToValue(body) : decodeUtf16(body, mark.encoding === 'UTF-16LE');
    return { text, format: { encoding: mark.encoding, bom: mark.bom > 0 } };
  }
  const text = decodeUtf8(body);
  const declared = declaredFormat(text ?? decodeCodePage(body, DEFAULT_CODE_PAGE));
  if (text?.length === body.length) return { text, format: declared.bom ? NEW_FILE_FORMAT : declared };
  const page = declared.encoding !== 'ASCII' && isCodePage(declared.encoding) ? declared.encoding : undefined;
  if (text !== undefined && !(page && mayPassForUtf8(body, page))) return { text, format: NEW_FILE_FORMAT };
  // No text holds the controls from 0x80 to 0x9F. Windows has its quotes and dashes there.
  const isWindows = page === 'ISO-8859-1' && body.some((byte) => byte >= 0x80 && byte < 0xa0);
  return inCodePage(body, page && !isWindows ? page : DEFAULT_CODE_PAGE);
}

function inCodePage(bytes: Uint8Array, encoding: CodePage): { text: string; format: FileFormat } {
  const { text, rareSequences } = readCodePage(bytes, encoding);
  return { text, format: { encoding, bom: false, ...(rareSequences.length > 0 && { rareSequences }) } };
}

/** The format that fits a text's XML declaration, for a text whose bytes do not tell. */
export function declaredFormat(text: string): FileFormat {
  const declared = declaredEncoding(text);
  const encoding = declared ? (declared.encoding ?? 'ASCII') : 'UTF-8';
  return { encoding, bom: encoding.startsWith('UTF-16') };
}

/** A character that the encoding cannot hold is written as a character reference. */
export function encodeConfig(text: string, { encoding, bom, rareSequences = [] }: FileFormat): Uint8Array {
  const marked = bom ? `\ufeff${text}` : text;
  if (encoding === 'UTF-8') return valueToBytes(marked);
  if (encoding === 'UTF-16LE' || encoding === 'UTF-16BE') {
    const view = new DataView(new ArrayBuffer(2 * marked.length));
    for (let at = 0; at < marked.length; at++)
      view.setUint16(2 * at, marked.charCodeAt(at), encoding === 'UTF-16LE');
    return new Uint8Array(view.buffer);
  }
  return writeCodePage(text, encoding, rareSequences);
}

/** TextDecoder would replace a lone surrogate, and so change the file. */
function decodeUtf16(bytes: Uint8Array, littleEndian: boolean): string {
  if (bytes.length % 2 === 1)
    throw new InputError('The file starts as UTF-16, but is cut off in the middle of a character.');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: bytes.length / 2 }, (_, at) =>
    String.fromCharCode(view.getUint16(2 * at, littleEndian)),
  ).join('');
}

const DECLARED_ENCODING = /^<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)["']/d;

export interface DeclaredEncoding {
  /** The name as it is written. `span` is its position. */
  readonly name: string;
  readonly span: Span;
  /** Absent for one that Filtree does not know. */
  readonly encoding?: Encoding | 'ASCII';
}

/** What the XML declaration says of the encoding, if anything. */
export function declaredEncoding(text: string): DeclaredEncoding | undefined {
  const match = DECLARED_ENCODING.exec(text);
  if (!match) return undefined;
  const [name, [start, end]] = [match[1], match.indices?.[1] ?? [0, 0]];
  return {
    name,
    span: { start, end },
    encoding: /^(?:us-?)?ascii$/i.test(name) ? 'ASCII' : encodingNamed(name),
  };
}
