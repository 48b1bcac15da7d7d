import { characterLength, valueToBytes } from '../../ldap/syntax/octets';
import { ASCII_LOWER_CASE, type Bytes } from './bytes';

/** Returned for text that cannot be mapped one character at a time. */
export const NEEDS_CONTEXT = -1;
/** A mapped character may take at most this many times its own bytes. Any other gives `NEEDS_CONTEXT`. */
export const MAX_GROWTH = 2;

/**
 * Characters that cannot be mapped alone. For example, accents and Korean jamo combine with the character before
 * them, and a capital sigma has two lower cases.
 */
const CONTEXTUAL = /[\p{M}\p{Cc}\p{Z}\u1100-\u11ff\u03a3]/u;

/**
 * Applies a text mapping, such as case folding, to UTF-8 bytes one character at a time, without making strings. The
 * mapping must turn ASCII into lower case.
 */
export class CharacterMap {
  private readonly known: (Uint8Array | null | undefined)[] = new Array<undefined>(0x10000);

  constructor(private readonly map: (text: string) => string) {}

  /** Writes the mapped bytes at `to` and returns their end, or `NEEDS_CONTEXT` if the text must be mapped whole. */
  write({ array }: Bytes, start: number, end: number, target: Uint8Array, to: number): number {
    for (let at = start; at < end;) {
      const lead = array[at];
      if (lead < 0x80) {
        target[to++] = ASCII_LOWER_CASE[lead];
        at++;
        continue;
      }
      const length = characterLength(array, at, end);
      if (length !== 2 && length !== 3) return NEEDS_CONTEXT;
      const tail = array[at + 1] & 0x3f;
      const code =
        length === 2
          ? ((lead & 0x1f) << 6) | tail
          : ((lead & 0x0f) << 12) | (tail << 6) | (array[at + 2] & 0x3f);
      const mapped = this.known[code] === undefined ? this.learn(code, length) : this.known[code];
      if (!mapped) return NEEDS_CONTEXT;
      for (let index = 0; index < mapped.length; index++) target[to++] = mapped[index];
      at += length;
    }
    return to;
  }

  private learn(code: number, length: number): Uint8Array | null {
    const character = String.fromCharCode(code);
    const mapped = this.map(character);
    const bytes = valueToBytes(mapped);
    const standsAlone =
      mapped !== '' && !CONTEXTUAL.test(character + mapped) && !/[ -/:-@[-`{-~]/.test(mapped);
    return (this.known[code] = standsAlone && bytes.length <= MAX_GROWTH * length ? bytes : null);
  }
}
