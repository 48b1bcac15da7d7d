import { characterLength } from '../ldap/octets';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Decodes a stream up to its first byte that is not UTF-8, wherever the chunks are cut. */
export class StrictUtf8 {
  sawNonAscii = false;
  /** The start of a character that the last chunk cut. */
  private held = new Uint8Array(0);

  /** A call without a chunk ends the stream. */
  decode(chunk?: Uint8Array): { text: string; valid: boolean } {
    let bytes = chunk ?? new Uint8Array(0);
    if (this.held.length > 0) {
      const joined = new Uint8Array(this.held.length + bytes.length);
      joined.set(this.held);
      joined.set(bytes, this.held.length);
      bytes = joined;
    }
    const end = chunk ? wholeCharactersEnd(bytes) : bytes.length;
    this.held = Uint8Array.from(bytes.subarray(end));

    let text = decoder.decode(bytes.subarray(0, end));
    const validEnd = text.includes('\ufffd') ? firstInvalid(bytes, end) : end;
    if (validEnd < end) text = decoder.decode(bytes.subarray(0, validEnd));
    this.sawNonAscii ||= text.length < validEnd;
    return { text, valid: validEnd === end };
  }
}

/** Before a last character that may go on in the next chunk. */
function wholeCharactersEnd(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3) && bytes[at] >= 0x80; at--) {
    if (bytes[at] >= 0xc0) return at;
  }
  return bytes.length;
}

function firstInvalid(bytes: Uint8Array, end: number): number {
  let at = 0;
  for (let length = 1; at < end && length > 0; at += length) length = characterLength(bytes, at, end);
  return at;
}
