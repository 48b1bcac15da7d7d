import type { CodePage } from './encoding';

/**
 * The characters of the bytes from 0x80 on. TextDecoder lacks the DOS code pages, and some Node releases read
 * Windows-1252 as Latin-1.
 */
const UPPER_HALVES: Partial<Record<CodePage, string>> = {
  'Windows-1252': '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ',
  'ISO-8859-1': '',
  CP437:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0',
  CP850:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0',
};

const DOUBLE_BYTE_LABELS: Partial<Record<CodePage, string>> = {
  CP932: 'shift_jis',
  CP936: 'gbk',
  CP949: 'euc-kr',
  CP950: 'big5',
};
/** A byte that stands for no character is this lone surrogate plus the byte, as in `ldap/syntax/octets.ts`. */
const RAW_BYTE = 0xdc00;
const NO_CHARACTER = 0xfffd;
const LOWEST_SECOND_BYTE = 0x40;

export function isDoubleByte(page: CodePage): boolean {
  return page in DOUBLE_BYTE_LABELS;
}

/** A code page's characters. A sequence is one byte, or two as one number with the first on top. */
export class CodeTable {
  private static readonly made = new Map<CodePage, CodeTable>();
  /** The character of each sequence; 0 until it is first needed. */
  private readonly characters = new Uint16Array(0x10000);
  private readonly isFirstOfTwo = new Uint8Array(0x100);
  private decoder?: TextDecoder;
  private sequences?: Map<number, number>;

  private constructor(private readonly page: CodePage) {
    if (isDoubleByte(page)) this.isFirstOfTwo.fill(1, 0x81, 0xff);
    if (page === 'CP932') this.isFirstOfTwo.fill(0, 0xa0, 0xe0).fill(0, 0xfd);
    if (page === 'CP949') this.addHangul();
  }

  static of(page: CodePage): CodeTable {
    const table = CodeTable.made.get(page) ?? new CodeTable(page);
    CodeTable.made.set(page, table);
    return table;
  }

  /**
   * Decodes bytes into UTF-16 code units, and tells how many bytes it used. Unless `isLast`, an incomplete character
   * at the end is left for the next call. `onPair` is called for each character of two bytes.
   */
  decode(
    bytes: Uint8Array,
    isLast = true,
    onPair?: (sequence: number) => void,
  ): { codes: Uint16Array; used: number } {
    const codes = new Uint16Array(bytes.length);
    let count = 0;
    let at = 0;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      let code = byte;
      if (byte >= 0x80 && !this.isFirstOfTwo[byte]) code = this.character(byte);
      else if (byte >= 0x80) {
        if (at + 1 === bytes.length && !isLast) break;
        const pair = (byte << 8) | bytes[at + 1];
        code = bytes[at + 1] >= LOWEST_SECOND_BYTE ? this.character(pair) : NO_CHARACTER;
        if (code !== NO_CHARACTER) {
          at++;
          onPair?.(pair);
        }
      }
      codes[count++] = code === NO_CHARACTER ? RAW_BYTE + byte : code;
    }
    return { codes: codes.subarray(0, count), used: at };
  }

  /** The character of a sequence from 0x80 on; U+FFFD if it has none. */
  character(sequence: number): number {
    return (this.characters[sequence] ||= this.lookUp(sequence));
  }

  /** The usual sequence for a character or a raw byte; `undefined` if the page has none. */
  sequence(code: number): number | undefined {
    if (code < 0x80) return code;
    if (code >= RAW_BYTE + 0x80 && code <= RAW_BYTE + 0xff) return code - RAW_BYTE;
    return (this.sequences ??= this.reversed()).get(code);
  }

  private lookUp(sequence: number): number {
    const { page } = this;
    const upperHalf = UPPER_HALVES[page];
    if (upperHalf !== undefined) return upperHalf.charCodeAt(sequence - 0x80) || sequence;
    if (page.startsWith('ISO') && sequence < 0xa0) return sequence;
    this.decoder ??= new TextDecoder(DOUBLE_BYTE_LABELS[page] ?? page);
    const bytes = sequence > 0xff ? [sequence >> 8, sequence & 0xff] : [sequence];
    const text = this.decoder.decode(Uint8Array.from(bytes));
    return text.length === 1 ? text.charCodeAt(0) : NO_CHARACTER;
  }

  private reversed(): Map<number, number> {
    const sequences = new Map<number, number>();
    const add = (sequence: number): void => {
      const code = this.character(sequence);
      const earlier = sequences.get(code);
      // Windows writes the characters of rows ED and EE of page 932 with their later sequence.
      const isReplaced =
        this.page === 'CP932' && earlier !== undefined && earlier >= 0xed00 && earlier < 0xef00;
      if (code !== NO_CHARACTER && (earlier === undefined || isReplaced)) sequences.set(code, sequence);
    };
    for (let byte = 0x80; byte <= 0xff; byte++) {
      if (!this.isFirstOfTwo[byte]) add(byte);
      else for (let second = LOWEST_SECOND_BYTE; second < 0xff; second++) add((byte << 8) | second);
    }
    return sequences;
  }

  /** Node's TextDecoder has only EUC-KR. Page 949 puts the other syllables, in order, into the sequences below it. */
  private addHangul(): void {
    const inEucKr = new Set<number>();
    const free: number[] = [];
    for (let first = 0x81; first <= 0xc8; first++) {
      for (let second = 0x41; second < 0xff; second++) {
        const sequence = (first << 8) | second;
        if (first > 0xa0 && second > 0xa0) inEucKr.add(this.character(sequence));
        else if (second > 0x80 || /[a-z]/i.test(String.fromCharCode(second))) free.push(sequence);
      }
    }
    for (let syllable = 0xac00, next = 0; syllable <= 0xd7a3; syllable++)
      if (!inEucKr.has(syllable)) this.characters[free[next++]] = syllable;
  }
}

const utf16 = new TextDecoder('utf-16le', { ignoreBOM: true });

/** Decodes a stream chunk by chunk; a call without a chunk ends it. What is undecodable becomes U+FFFD. */
export function codePageDecoder(page: CodePage): (chunk?: Uint8Array) => string {
  const table = CodeTable.of(page);
  let cutOff: Uint8Array = new Uint8Array(0);
  return (chunk) => {
    let bytes = chunk ?? cutOff;
    if (chunk && cutOff.length > 0) {
      bytes = new Uint8Array(cutOff.length + chunk.length);
      bytes.set(cutOff);
      bytes.set(chunk, cutOff.length);
    }
    const { codes, used } = table.decode(bytes, !chunk);
    cutOff = Uint8Array.from(bytes.subarray(used));
    return utf16.decode(codes);
  };
}

/** What is undecodable becomes U+FFFD. */
export function decodeCodePage(bytes: Uint8Array, page: CodePage): string {
  return utf16.decode(CodeTable.of(page).decode(bytes).codes);
}

/**
 * Whether bytes that are valid UTF-8 could really be in this code page. Text in a double-byte code page can look
 * like UTF-8's two-byte characters, but hardly like its longer ones. Text in a single-byte code page never does.
 */
export function mayPassForUtf8(bytes: Uint8Array, page: CodePage): boolean {
  return isDoubleByte(page) && bytes.some((byte) => byte >= 0x80) && bytes.every((byte) => byte < 0xe0);
}
