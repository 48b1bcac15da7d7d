import { xml } from '@codemirror/lang-xml';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import './code-mirror.css';

const colours = HighlightStyle.define([
  { tag: [tags.tagName, tags.angleBracket], color: 'var(--accent)' },
  { tag: tags.attributeName, color: 'var(--doubt)' },
  { tag: tags.attributeValue, color: 'var(--good)' },
  { tag: [tags.comment, tags.processingInstruction], color: 'var(--muted)', fontStyle: 'italic' },
]);

/** What the source view and the diff share. Colours come from the page's theme, so they follow it. */
export function xmlLook(label: string): Extension {
  return [
    xml(),
    syntaxHighlighting(colours),
    lineNumbers(),

    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
  ];
}
