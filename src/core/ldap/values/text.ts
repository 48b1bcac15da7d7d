const PLAIN = /^[ -~]*$/;
// eslint-disable-next-line no-misleading-character-class -- the class is meant to hold lone combining marks
const ACCENTS = /[\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff\ufe20-\ufe2f\u3099\u309a]/g;
const KATAKANA = /[\u30a1-\u30f6\u30fd\u30fe]/g;
const KATAKANA_TO_HIRAGANA = 0x60;

/** Letters that Unicode does not decompose, but Windows compares as their base letters. */
const BASE_LETTERS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  ł: 'l',
  ŧ: 't',
  ς: 'σ',
};
const UNDECOMPOSED = new RegExp(`[${Object.keys(BASE_LETTERS).join('')}]`, 'g');

/** The form in which text is compared: without case, accents, width or kana type (MS-ADTS 6.5.1). */
export function fold(text: string): string {
  if (PLAIN.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(ACCENTS, '')
    .replace(UNDECOMPOSED, (letter) => BASE_LETTERS[letter])
    .replace(KATAKANA, (kana) => String.fromCharCode(kana.charCodeAt(0) - KATAKANA_TO_HIRAGANA))
    .normalize('NFC');
}

/** Equal for texts that are equal as whole values, where outer spaces do not count (RFC 4518, section 2.6.1). */
export function textKey(text: string): string {
  const folded = fold(text);
  let [start, end] = [0, folded.length];
  while (folded[start] === ' ') start++;
  while (end > start && folded[end - 1] === ' ') end--;
  return folded.slice(start, end);
}

export function sameText(one: string, other: string): boolean {
  return one === other || textKey(one) === textKey(other);
}
