import { decodeCodePage } from '../code-page';
import { type Encoding, isCodePage } from '../encoding';
import { streamDecoder } from './source';

const encoder = new TextEncoder();

/** Turns a file's bytes into the UTF-8 that the readers take. */
export class Transcoder {
  /** Some bytes stood for no character. */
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
