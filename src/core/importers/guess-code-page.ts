import { decodeCodePage } from '../text/code-page';
import { type CodePage, DEFAULT_CODE_PAGE } from '../text/encoding';

/** Signs between two letters. Apostrophes and dashes belong in names, and a no-break space may start a new word. */
const SIGN_IN_WORD = /\p{L}(?!\xa0\p{Lu}\p{Ll})[^\p{L}\0-\x7f’–—]+\p{L}/u;
/** What Windows-1252 makes of the last letter of a name from DOS, such as José. No word ends in one of these. */
const SIGN_AT_END = /\p{L}[‚„‰‹\x80-\x9f]/u;

/** Windows-1252, or the DOS page 850 where only that gives letters inside the words of these names. */
export function guessCodePage(names: readonly Uint8Array[]): CodePage {
  const givesSigns = (page: CodePage): boolean =>
    names
      .map((bytes) => decodeCodePage(bytes, page))
      .some((name) => SIGN_IN_WORD.test(name) || SIGN_AT_END.test(name));
  return givesSigns(DEFAULT_CODE_PAGE) && !givesSigns('CP850') ? 'CP850' : DEFAULT_CODE_PAGE;
}

const MOST_SAMPLES = 100;
const LONGEST_SAMPLE = 48;
const SEARCH_BYTES = 8 * 1024 * 1024;
/** The bytes that end a name. None of them is ever the second byte of a character. */
const ENDS_NAME = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte < 0x20 || '",;:=/'.includes(String.fromCharCode(byte))),
);
const SPACE = 0x20;

/** Picks a file's first names that are not ASCII, which tell its code page. */
export class NameSamples {
  private readonly found = new Map<string, Uint8Array>();
  private readonly name = new Uint8Array(LONGEST_SAMPLE);
  private length = 0;
  private isAscii = true;
  private bytesSinceFirst = 0;

  push(chunk: Uint8Array): 'enough' | 'more' {
    for (let at = 0; at < chunk.length && this.found.size < MOST_SAMPLES; at++) {
      const byte = chunk[at];
      if (ENDS_NAME[byte]) this.endName();
      else if (this.length < LONGEST_SAMPLE && (byte !== SPACE || this.length > 0)) {
        this.name[this.length++] = byte;
        this.isAscii &&= byte < 0x80;
      } else if (this.isAscii) {
        // A long text has been all ASCII so far, so start again to capture its other characters.
        this.name[0] = byte;
        this.length = Number(byte !== SPACE);
        this.isAscii = byte < 0x80;
      }
    }
    // The search is limited, because the rest of the file may be long and the user cannot cancel this step.
    this.bytesSinceFirst += this.found.size > 0 ? chunk.length : 0;
    return this.found.size === MOST_SAMPLES || this.bytesSinceFirst > SEARCH_BYTES ? 'enough' : 'more';
  }

  finish(): Uint8Array[] {
    this.endName();
    return [...this.found.values()];
  }

  private endName(): void {
    if (!this.isAscii) {
      const name = this.name.slice(0, this.length);
      this.found.set(name.join(), name);
    }
    this.length = 0;
    this.isAscii = true;
  }
}
