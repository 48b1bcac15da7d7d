// An LDAP value is bytes, and nearly always UTF-8. It is held as a string in which each byte that is not
// part of a UTF-8 character is the lone surrogate U+DC00 + byte, so that no value is changed on the way.

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const RAW_BYTE = /([\udc80-\udcff])/u;
const RAW_BYTE_BASE = 0xdc00;

export function hasRawBytes(value: string): boolean {
  return RAW_BYTE.test(value);
}

export function valueToBytes(value: string): Uint8Array {
  if (!hasRawBytes(value)) return encoder.encode(value);
  const bytes = value
    .split(RAW_BYTE)
    .flatMap((part, index) => (index % 2 ? [part.charCodeAt(0) - RAW_BYTE_BASE] : [...encoder.encode(part)]));
  return Uint8Array.from(bytes);
}

export function bytesToValue(bytes: Uint8Array): string {
  const text = decoder.decode(bytes);
  if (!text.includes('\ufffd')) return text;
  let value = '';
  for (let at = 0; at < bytes.length;) {
    const length = characterLength(bytes, at);
    if (length === 0) value += String.fromCharCode(RAW_BYTE_BASE + bytes[at]);
    else
      value +=
        length === 1 ? String.fromCharCode(bytes[at]) : decoder.decode(bytes.subarray(at, at + length));
    at += length || 1;
  }
  return value;
}

/** The length of the UTF-8 character at `at`, or 0 if there is none (RFC 3629, section 4). */
export function characterLength(bytes: Uint8Array, at: number, end = bytes.length): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (at + length > end) return 0;
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (bytes[at + 1] < lowest || bytes[at + 1] > highest) return 0;
  for (let next = 2; next < length; next++) if ((bytes[at + next] & 0xc0) !== 0x80) return 0;
  return length;
}

export function toHex(bytes: Uint8Array, before = ''): string {
  return Array.from(bytes, (byte) => before + byte.toString(16).padStart(2, '0')).join('');
}

/** Decodes a run of `\XX` escapes, as filters and DNs write bytes. */
export function decodeHexEscapes(run: string): string {
  return bytesToValue(Uint8Array.from(run.slice(1).split('\\'), (pair) => parseInt(pair, 16)));
}
