import { toHex } from '../syntax/octets';

/** The bytes of a SID written as `S-1-5-…` (MS-DTYP 2.4.2). */
export function parseSid(text: string): Uint8Array | undefined {
  if (!/^S-1-\d{1,10}(?:-\d{1,10}){0,15}$/i.test(text)) return undefined;
  const parts = text.split('-').slice(2).map(Number);
  if (parts.some((part) => part > 0xffffffff)) return undefined;
  const bytes = new Uint8Array(4 + 4 * parts.length);
  bytes[0] = 1;
  bytes[1] = parts.length - 1;
  // The authority is big-endian, and the parts after it little-endian.
  for (let at = 4; at < bytes.length; at++)
    bytes[at] = parts[(at >> 2) - 1] >>> (8 * (at < 8 ? 7 - at : at & 3));
  return bytes;
}

export function formatSid(bytes: Uint8Array): string | undefined {
  if (bytes[0] !== 1 || bytes.length !== 8 + 4 * bytes[1]) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const parts = Array.from({ length: bytes[1] }, (_, index) => view.getUint32(8 + 4 * index, true));
  return ['S-1', view.getUint16(2) * 2 ** 32 + view.getUint32(4), ...parts].join('-');
}

/** A GUID's first three groups are little-endian (MS-DTYP 2.3.4). The order is its own inverse. */
const GUID_BYTE_ORDER = [3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15];
/** Where each byte's digits stand in the text, which has hyphens. */
const GUID_PLACES = GUID_BYTE_ORDER.map(
  (index) => 2 * index + [4, 6, 8, 10].filter((group) => index >= group).length,
);

export function parseGuid(text: string): Uint8Array | undefined {
  if (!/^\{?[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}\}?$/i.test(text)) return undefined;
  const start = Number(text.startsWith('{'));
  const nibble = (at: number): number =>
    (text.charCodeAt(start + at) & 0xf) + (text.charCodeAt(start + at) > 0x39 ? 9 : 0);
  const bytes = new Uint8Array(GUID_PLACES.length);
  for (let at = 0; at < bytes.length; at++)
    bytes[at] = (nibble(GUID_PLACES[at]) << 4) | nibble(GUID_PLACES[at] + 1);
  return bytes;
}

export function formatGuid(bytes: Uint8Array): string | undefined {
  if (bytes.length !== GUID_BYTE_ORDER.length) return undefined;
  const hex = toHex(Uint8Array.from(GUID_BYTE_ORDER, (index) => bytes[index]));
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
