import type { Kind } from '../../preview/kinds';
import { formatCount } from '../../text/words';
import { type Content, Html, markup } from './html';

/** No size of paper is set, so that the printer's own is used. */
const STYLE = new Html(`
@page { margin: 18mm 16mm; @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 8pt sans-serif; color: #555 } }
body { font: 10.5pt/1.45 "Segoe UI", system-ui, sans-serif; color: #1b1f24; background: #fff; max-width: 178mm; margin: 12mm auto; padding: 0 4mm; overflow-wrap: anywhere }
@media print { body { margin: 0 auto; padding: 0 } }
h1 { font-size: 17pt; margin: 0 0 4pt }
h2 { font-size: 12.5pt; margin: 18pt 0 6pt; padding-bottom: 2pt; border-bottom: 1px solid #b8bfc7 }
h3 { font-size: 10.5pt; margin: 12pt 0 4pt }
h1, h2, h3, thead { break-after: avoid }
p, ul { margin: 5pt 0 }
ul { padding-left: 16pt }
table { border-collapse: collapse; width: 100%; margin: 4pt 0; font-size: 9.5pt }
th, td { text-align: left; vertical-align: top; padding: 2.5pt 8pt 2.5pt 0; border-bottom: 1px solid #dde1e6 }
th { font-weight: 600; overflow-wrap: normal }
tr, li { break-inside: avoid }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; width: 20mm }
.facts th { width: 46mm; font-weight: 400; color: #4a525c }
.muted, footer { color: #4a525c }
.verdict { margin: 10pt 0; padding: 6pt 12pt; border: 1px solid #b8bfc7; border-left: 5pt solid #4a525c; break-inside: avoid }
.verdict > :first-child { font-size: 13pt; font-weight: 600 }
.stopped { border-left-color: #b3261e }
.caution { border-left-color: #b26a00 }
.passed { border-left-color: #1b6e3c }
.reason { margin: 7pt 0 2pt; break-after: avoid }
.names { columns: 3; column-gap: 10pt; list-style: none; margin: 0; padding-left: 12pt; font-size: 9pt }
.xml { font: 8.5pt/1.35 Consolas, monospace; white-space: pre-wrap; print-color-adjust: exact }
.xml > * { display: block; text-decoration: none; padding-left: 2ch; text-indent: -2ch }
ins { background: #e3f5e8 }
del { background: #fde8e6 }
footer { margin-top: 18pt; font-size: 8.5pt }
`);

/** Kept apart from its `<meta>` tag, which the one-file build would mistake for the editor's own policy. */
const POLICY = new Html(
  `http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"`,
);

/** One file that has no script and fetches nothing, whatever its content. */
export function page(title: string, body: Content): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta ${POLICY}>
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<h1>${title}</h1>
${body}
</main>
<footer>Filtree made this report from a copy of the directory, by the rules in the sync client's manual. It is a preview: the sync client itself was not run. The report names people, and holds no passwords.</footer>
</body>
</html>
`.markup;
}

export const paragraph = (text: Content): Html => markup`<p>${text}</p>\n`;

export function section(heading: string, ...content: Content[]): Html {
  return markup`<h2>${heading}</h2>\n${content}`;
}

export function bullets(items: readonly Content[]): Content {
  return items.length > 0 && markup`<ul>\n${items.map((item) => markup`<li>${item}</li>\n`)}</ul>\n`;
}

/** Columns of numbers are set to the right. */
export function table(headings: readonly string[], rows: readonly (readonly (Content | number)[])[]): Html {
  const classOf = (column: number): Content =>
    typeof rows.at(0)?.[column] === 'number' && markup` class="number"`;
  const head = headings.map((heading, column) => markup`<th scope="col"${classOf(column)}>${heading}</th>`);
  const body = rows.map(
    (row) =>
      markup`<tr>${row.map((cell, column) => markup`<td${classOf(column)}>${typeof cell === 'number' ? formatCount(cell) : cell}</td>`)}</tr>\n`,
  );
  return markup`<table>\n<thead><tr>${head}</tr></thead>\n<tbody>\n${body}</tbody>\n</table>\n`;
}

/** Names with their values. One without a value is left out. */
export function facts(rows: readonly (readonly [string, string | undefined])[]): Html {
  return markup`<table class="facts">\n${rows.map(([name, value]) => !!value && markup`<tr><th scope="row">${name}</th><td>${value}</td></tr>\n`)}</table>\n`;
}

export const MOST_LISTED = 500;

/** For a list that was cut at `MOST_LISTED`. */
export function andMore(total: number): Content {
  return total > MOST_LISTED && paragraph(`And ${formatCount(total - MOST_LISTED)} more.`);
}

export const WHAT_SYNC_MEANS =
  'The sync copies people from the staff directory into the alerting system. Someone who is not synced may not get alerts.';

export const KIND_HEADINGS: Readonly<Record<Kind, string>> = {
  user: 'Users',
  computer: 'Computers',
  group: 'Groups (distribution lists)',
  container: 'Branches',
  other: 'Other entries',
};
