import { isCodePage } from '../text/encoding';
import { type DeclaredEncoding, declaredEncoding, type FileFormat } from '../xml/file-format';
import { type Fix, type Problem, problem, textFix } from './problem';

const NOT_ASCII = /[^\0-\x7f]/;
/** The characters that Windows-1252 has and ISO-8859-1 does not. */
const NOT_LATIN_1 = /[€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]/;
const EFFECT = 'so the sync client may misread names or reject the file';

/** Compares the XML declaration with the format in which the text is saved. */
export function checkDeclaredEncoding(text: string, { encoding }: FileFormat): Problem[] {
  // In an ASCII file, every other character is written as a character reference.
  if (encoding === 'ASCII') return checkAscii(text);
  const declared = declaredEncoding(text);
  const fixes = [declare(text, declared, encoding)];
  const guess = encoding === 'Windows-1252' ? ' That code page is a guess: check the accented names.' : '';
  if (!declared) {
    const start = isCodePage(encoding) ? text.search(NOT_ASCII) : -1;
    const message = `The file is saved as ${encoding} but declares no encoding, ${EFFECT}.${guess}`;
    return start < 0 ? [] : [problem('xml-encoding', message, { span: { start, end: start + 1 }, fixes })];
  }
  const { name, span } = declared;
  if (agree(text, declared, encoding)) return [];
  if (!declared.encoding && isCodePage(encoding))
    return [
      problem('xml-syntax', `Filtree cannot read the encoding ${name}. Save the file as UTF-8 first.`, {
        span,
      }),
    ];
  const message = `The file declares ${name} but is saved as ${encoding}, ${EFFECT}.${guess}`;
  return [problem('xml-encoding', message, { span, fixes })];
}

function checkAscii(text: string): Problem[] {
  const isUtf16 = declaredEncoding(text)?.encoding?.startsWith('UTF-16');
  return isUtf16 ? checkDeclaredEncoding(text, { encoding: 'UTF-8', bom: false }) : [];
}

function agree(
  text: string,
  { name, encoding: declared = 'ASCII' }: DeclaredEncoding,
  saved: FileFormat['encoding'],
): boolean {
  if (declared === saved) return true;
  // Plain `utf-16` stands for either byte order.
  if (saved.startsWith('UTF-16')) return declared.startsWith('UTF-16') && !/[lb]e$/i.test(name);
  if (declared.startsWith('UTF-16')) return false;
  return !(saved === 'Windows-1252' && declared === 'ISO-8859-1' ? NOT_LATIN_1 : NOT_ASCII).test(text);
}

/** .NET knows these pages by other names. */
const XML_NAMES: Partial<Record<FileFormat['encoding'], string>> = {
  'UTF-16LE': 'utf-16',
  'UTF-16BE': 'utf-16',
  CP437: 'ibm437',
  CP850: 'ibm850',
  CP932: 'shift_jis',
  CP936: 'gb2312',
  CP949: 'ks_c_5601-1987',
  CP950: 'big5',
};

function declare(
  text: string,
  declared: DeclaredEncoding | undefined,
  encoding: FileFormat['encoding'],
): Fix {
  const name = XML_NAMES[encoding] ?? encoding.toLowerCase();
  const label = `Declare ${name}`;
  if (declared) return textFix(label, [{ span: declared.span, text: name }]);
  const end = /^<\?xml\s+version\s*=\s*(?:"[^"]*"|'[^']*')/.exec(text)?.[0].length ?? 0;
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '';
  const added = end > 0 ? ` encoding="${name}"` : `<?xml version="1.0" encoding="${name}"?>${lineEnd}`;
  return textFix(label, [{ span: { start: end, end }, text: added }]);
}
