import { decodeCodePage } from '../text/code-page';
import type { Bytes } from '../directory/columns/bytes';
import { type Encoding, isCodePage } from '../text/encoding';
import { InputError } from '../common/errors';
import { characterLength } from '../ldap/syntax/octets';
import { streamDecoder } from './source';

/** Thrown by a reader, which takes UTF-8, for bytes that are not. */
export class NotUtf8Error extends InputError {
  constructor(
    /** Whether characters that are valid UTF-8 came first. */
    readonly mixed: boolean,
  ) {
    super('The file is marked as UTF-8, but this line is not.');
  }
}

/** Checks a file's lines one after the other. */
export class Utf8Check {
  sawNonAscii = false;

  check({ array }: Bytes, start: number, end: number): void {
    let hasNonAscii = false;
    for (let at = start; at < end;) {
      const length = characterLength(array, at, end);
      if (length === 0) throw new NotUtf8Error(this.sawNonAscii);
      hasNonAscii ||= length > 1;
      at += length;
    }
    this.sawNonAscii ||= hasNonAscii;
  }
}

const encoder = new TextEncoder();

/** Turns a file's bytes into the UTF-8 that the readers take. */
export class Transcoder {
  /** Whether some bytes could not be decoded. */
  isDamaged = false;
  /** For LDIF in a code page, which is decoded only once it is unfolded. */
  readonly decodeLine?: (line: Uint8Array) => string;
  private readonly decode?: (chunk?: Uint8Array) => string;

  constructor(encoding: Encoding, isLdif: boolean) {
    if (isLdif && isCodePage(encoding))
      this.decodeLine = (line) => this.checked(decodeCodePage(line, encoding));
    else if (encoding !== 'UTF-8') this.decode = streamDecoder(encoding);
  }

  /** A call without a chunk ends the stream. */
  transcode(chunk?: Uint8Array): Uint8Array {
    return this.decode ? encoder.encode(this.checked(this.decode(chunk))) : (chunk ?? new Uint8Array(0));
  }

  private checked(text: string): string {
    this.isDamaged ||= text.includes('\ufffd');
    return text;
  }
}
