/** The Windows and DOS code pages in which an export may be. Each label completes "The names are …". */
export const CODE_PAGES = [
  { name: 'Windows-1252', label: 'Western European' },
  { name: 'Windows-1250', label: 'Central European' },
  { name: 'Windows-1251', label: 'Cyrillic' },
  { name: 'Windows-1253', label: 'Greek' },
  { name: 'Windows-1254', label: 'Turkish' },
  { name: 'Windows-1255', label: 'Hebrew' },
  { name: 'Windows-1256', label: 'Arabic' },
  { name: 'Windows-1257', label: 'Baltic' },
  { name: 'Windows-1258', label: 'Vietnamese' },
  { name: 'CP850', label: 'Western European (DOS)' },
  { name: 'CP437', label: 'US English (DOS)' },
  { name: 'CP866', label: 'Cyrillic (DOS)' },
  { name: 'CP932', label: 'Japanese' },
  { name: 'CP936', label: 'Simplified Chinese' },
  { name: 'CP950', label: 'Traditional Chinese' },
  { name: 'CP949', label: 'Korean' },
] as const;

const ISO_PARTS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 13, 15] as const;

/** Those of the list, and some more that a config may declare. */
export type CodePage =
  | (typeof CODE_PAGES)[number]['name']
  | `ISO-8859-${(typeof ISO_PARTS)[number]}`
  | 'Windows-874'
  | 'KOI8-R'
  | 'KOI8-U';

const UNICODE = ['UTF-8', 'UTF-16LE', 'UTF-16BE'] as const;

export type Encoding = (typeof UNICODE)[number] | CodePage;

export const DEFAULT_CODE_PAGE: CodePage = 'Windows-1252';

export const ENCODINGS: readonly Encoding[] = [
  ...UNICODE,
  ...CODE_PAGES.map(({ name }) => name),
  ...ISO_PARTS.map((part) => `ISO-8859-${part}` as const),
  'Windows-874',
  'KOI8-R',
  'KOI8-U',
];

const OTHER_NAMES: readonly (readonly [RegExp, Encoding])[] = [
  [/^65001$/, 'UTF-8'],
  [/^(?:utf16|unicode|ucs2)$/, 'UTF-16LE'],
  [/^latin1$/, 'ISO-8859-1'],
  [/^latin2$/, 'ISO-8859-2'],
  [/^latin9$/, 'ISO-8859-15'],
  [/^(?:shiftjis|x?sjis|31j)$/, 'CP932'],
  [/^(?:gbk|gb2312)$/, 'CP936'],
  [/^(?:euckr|ksc56011987|uhc)$/, 'CP949'],
  [/^big5$/, 'CP950'],
];

const nameKey = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[-_ ]/g, '')
    .replace(/^(?:windows|win|cp|ibm|dos|oem|ms)(?=\d)/, '');

/** The encoding that a user or an XML declaration means by `cp850`, `IBM850`, `1251` or `Shift_JIS`. */
export function encodingNamed(name: string): Encoding | undefined {
  const key = nameKey(name);
  return (
    ENCODINGS.find((encoding) => nameKey(encoding) === key) ??
    OTHER_NAMES.find(([pattern]) => pattern.test(key))?.[1]
  );
}

export function isCodePage(encoding: Encoding): encoding is CodePage {
  return !encoding.startsWith('UTF');
}

export interface EncodingMark {
  readonly encoding: Encoding;
  /** The length of the byte-order mark; 0 where there is none. */
  readonly bom: number;
}

/** What the first bytes show: a byte-order mark, or the zero bytes of UTF-16 without one. */
export function markedEncoding(head: Uint8Array): EncodingMark | undefined {
  const [first, second, third, fourth] = head;
  if (first === 0xef && second === 0xbb && third === 0xbf) return { encoding: 'UTF-8', bom: 3 };
  if (first === 0xff && second === 0xfe) return { encoding: 'UTF-16LE', bom: 2 };
  if (first === 0xfe && second === 0xff) return { encoding: 'UTF-16BE', bom: 2 };
  if (first > 0 && second === 0 && fourth === 0) return { encoding: 'UTF-16LE', bom: 0 };
  if (first === 0 && second > 0 && third === 0) return { encoding: 'UTF-16BE', bom: 0 };
  return undefined;
}

/** `undefined` for bytes that are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
