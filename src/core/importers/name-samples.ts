const MOST_SAMPLES = 100;
const LONGEST_SAMPLE = 48;
const SEARCH_BYTES = 8 * 1024 * 1024;
/** None of these is ever the second byte of a character. */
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
        // Of a long text, the part that tells is wanted.
        this.name[0] = byte;
        this.length = Number(byte !== SPACE);
        this.isAscii = byte < 0x80;
      }
    }
    // What is left may be long, and nobody can cancel the search.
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
