import { structuredPatch } from 'diff';
import type { ConfigNode, Integration } from '../../config/model';
import { hideSecrets, noSecrets, withoutPlaceholderNumbers } from '../../document/secrets';
import type { Span } from '../../text/span';
import { type Content, markup } from './html';
import { paragraph } from './page';

/** A CDATA section is matched too, so that what looks like a comment inside it stays. */
const COMMENTS = /(<!\[CDATA\[[^]*?\]\]>)|<!--[^]*?-->|<\?[^]*?\?>/g;
const MOST_CHANGED_LINES = 2000;

/** The element's own lines, without comments or secrets, and at the given indentation. */
function linesOf(text: string, { start, end }: Span, indent: string): string[] {
  const masked = hideSecrets({
    text: text.slice(start, end).replace(COMMENTS, '$1'),
    secrets: noSecrets(0),
  }).text;
  const [first, ...rest] = withoutPlaceholderNumbers(masked)
    .split(/\r\n?|\n/)
    .filter((line) => line.trim() !== '');
  const margin = rest.reduce(
    (least, line) => Math.min(least, line.length - line.trimStart().length),
    Infinity,
  );
  return [first, ...rest.map((line) => line.slice(margin))].map((line) => indent + line);
}

/** The filters and transforms in their nodes. Nothing else is taken from the file, so nothing else can reach the report. */
function filtersXml(text: string, integration: Integration | undefined): string {
  if (!integration) return '';
  const holds = (node: ConfigNode, { start }: Span): boolean =>
    node.span.start <= start && start < node.span.end;
  const inNode = (node: ConfigNode, indent: string): string[] => [
    ...node.filters.flatMap(({ span }) => linesOf(text, span, indent)),
    ...integration.transforms
      .filter(({ span, path }) => path.length === node.path.length && holds(node, span))
      .flatMap(({ span }) => linesOf(text, span, indent)),
    ...node.children.flatMap((child) => [
      `${indent}<node name="${child.name}">`,
      ...inNode(child, `${indent}  `),
      `${indent}</node>`,
    ]),
  ];
  return inNode(integration.root, '')
    .map((line) => `${line}\n`)
    .join('');
}

interface Version {
  readonly text: string;
  readonly integration?: Integration;
}

/** The changed lines with a few around them. It is nothing where the filters and transforms are spelled the same. */
export function xmlChange(before: Version, after: Version): Content {
  const [was, is] = [before, after].map(({ text, integration }) => filtersXml(text, integration));
  if (was === is) return false;
  const patch = structuredPatch('', '', was, is, '', '', { context: 3, maxEditLength: MOST_CHANGED_LINES });
  if (!patch) return paragraph('Too many lines have changed to show them here.');
  const lineOf = (line: string): Content => {
    const text = `${line[0]} ${line.slice(1)}`;
    if (line[0] === '+') return markup`<ins>${text}</ins>`;
    return line[0] === '-' ? markup`<del>${text}</del>` : markup`<span>${text}</span>`;
  };
  return markup`<div class="xml">${patch.hunks.map(({ lines }, index) => [index > 0 && lineOf(' …'), lines.map(lineOf)])}</div>\n`;
}
