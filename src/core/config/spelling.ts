import { nearest } from '../ldap/nearest';
import type { Span, Splice } from '../text/span';
import type { XmlElement } from '../xml/element';
import { type Problem, problem, type ProblemDetails, textFix } from './problem';

/** What the vendor's manual allows in an element, spelled as in the manual. */
export interface Vocabulary {
  readonly children?: readonly string[];
  readonly attributes?: readonly string[];
  /** For an attribute that takes keywords, those keywords. */
  readonly keywords?: Readonly<Partial<Record<string, readonly string[]>>>;
  readonly hasText?: boolean;
}

const IGNORED = 'The preview ignores it.';

export function nameSpan({ name, span }: XmlElement): Span {
  return { start: span.start + 1, end: span.start + 1 + name.length };
}

function renaming(element: XmlElement, text: string): Splice[] {
  const closing = element.content && {
    start: element.content.end + 2,
    end: element.content.end + 2 + element.name.length,
  };
  return [nameSpan(element), ...(closing ? [closing] : [])].map((span) => ({ span, text }));
}

/**
 * Notes on the names and keywords in one element that the vendor's manual spells differently or
 * does not have.
 */
export function spellingNotes(
  element: XmlElement,
  vocabulary: Vocabulary,
  about: Omit<ProblemDetails, 'span'>,
): Problem[] {
  const notes: Problem[] = [];
  const checkWord = (
    shown: string,
    word: string,
    known: readonly string[],
    span: Span,
    splices: (usual: string) => Splice[],
  ): string | undefined => {
    const usual = known.find((candidate) => candidate.toLowerCase() === word.toLowerCase());
    if (usual === word) return usual;
    const meant = usual ?? nearest(word, known);
    const message = usual
      ? `The sync client's manual spells ${shown} as ${usual}, and the client may require that.`
      : `${shown} is not known here. ${IGNORED}`;
    notes.push(
      problem('spelling', message, {
        ...about,
        span,
        isIgnoredMarkup: !usual,
        fixes: meant ? [textFix(`Write ${meant}`, splices(meant))] : [],
      }),
    );
    return usual;
  };

  for (const child of element.children.filter(({ name }) => !vocabulary.children?.includes(name))) {
    checkWord(`<${child.name}>`, child.name, vocabulary.children ?? [], nameSpan(child), (usual) =>
      renaming(child, usual),
    );
  }
  for (const { name, value, span, valueSpan } of element.attributes.filter(
    (attribute) => !/^xmlns|:/.test(attribute.name),
  )) {
    const place = { start: span.start, end: span.start + name.length };
    const keywords =
      vocabulary.keywords?.[
        checkWord(name, name, vocabulary.attributes ?? [], place, (text) => [{ span: place, text }]) ?? ''
      ];
    // An unknown keyword is an error, which the reader reports.
    if (keywords?.some((keyword) => keyword.toLowerCase() === value.trim().toLowerCase())) {
      checkWord(`"${value.trim()}"`, value.trim(), keywords, valueSpan, (text) => [
        { span: valueSpan, text },
      ]);
    }
  }
  if (!vocabulary.hasText && element.text.trim() !== '') {
    notes.push(
      problem('spelling', `<${element.name}> has text that belongs to no setting. ${IGNORED}`, {
        ...about,
        span: nameSpan(element),
        isIgnoredMarkup: true,
      }),
    );
  }
  return notes;
}
