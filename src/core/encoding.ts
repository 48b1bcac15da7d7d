export type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'Windows-1252';

export interface EncodingMark {
  readonly encoding: Encoding;
  /** The length of the byte-order mark; 0 where there is none. */
  readonly bom: number;
}

/** What the first bytes show: a byte-order mark, or the zero bytes of UTF-16 without one. */
export function markedEncoding(head: Uint8Array): EncodingMark | undefined {
  const [first, second, third, fourth] = head;
  if (first === 0xef && second === 0xbb && third === 0xbf) return { encoding: 'UTF-8', bom: 3 };
  if (first === 0xff && second === 0xfe) return { encoding: 'UTF-16LE', bom: 2 };
  if (first === 0xfe && second === 0xff) return { encoding: 'UTF-16BE', bom: 2 };
  if (first > 0 && second === 0 && fourth === 0) return { encoding: 'UTF-16LE', bom: 0 };
  if (first === 0 && second > 0 && third === 0) return { encoding: 'UTF-16BE', bom: 0 };
  return undefined;
}

/** Bytes 0x80 to 0x9F. Some Node releases decode Windows-1252 as Latin-1, so TextDecoder is no help. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const WINDOWS_1252 = Uint16Array.from({ length: 256 }, (_, byte) =>
  byte >= 0x80 && byte < 0xa0 ? WINDOWS_EXTRAS.charCodeAt(byte - 0x80) : byte,
);
const BYTE_OF_CHARACTER = new Map(Array.from(WINDOWS_1252, (code, byte) => [code, byte]));
const utf16 = new TextDecoder('utf-16le', { ignoreBOM: true });

export function decodeWindows1252(bytes: Uint8Array): string {
  const codes = new Uint16Array(bytes.length);
  for (let at = 0; at < bytes.length; at++) codes[at] = WINDOWS_1252[bytes[at]];
  return utf16.decode(codes);
}

/** The byte for a character, or `undefined` if Windows-1252 has none. */
export function windows1252Byte(code: number): number | undefined {
  return BYTE_OF_CHARACTER.get(code);
}
