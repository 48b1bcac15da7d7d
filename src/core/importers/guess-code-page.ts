import { decodeCodePage } from '../code-page';
import { type CodePage, DEFAULT_CODE_PAGE } from '../encoding';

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
