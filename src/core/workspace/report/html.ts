/** Markup that was made by `markup`. Any other text is escaped wherever it is put in. */
export class Html {
  constructor(readonly markup: string) {}
}

/** `false` and `undefined` stand for nothing, so that a part can be conditional. */
export type Content = Html | string | false | undefined | readonly Content[];

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};
/** Control characters, and those that would turn the direction of the text after a name. */
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu;

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (typeof content === 'string')
    return content.replace(/[&<>"']/g, (sign) => ESCAPES[sign]).replace(UNPRINTABLE, '\ufffd');
  return content ? content.map(markupOf).join('') : '';
}

/** A template in which every value stays text. */
export function markup(parts: TemplateStringsArray, ...values: readonly Content[]): Html {
  return new Html(parts.reduce((all, part, index) => all + markupOf(values[index - 1]) + part));
}
