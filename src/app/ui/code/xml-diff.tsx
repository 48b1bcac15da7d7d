import { structuredPatch } from 'diff';
import { type ReactNode, useDeferredValue, useMemo } from 'react';
import { hideSecrets, withoutPlaceholderNumbers } from '../../../core/document/secrets';
import { counted } from '../../../core/text/words';
import { withLf } from '../../../core/xml/markup';
import { currentDocument, useDocument } from '../../store/state';
import './xml-diff.css';

const UNCHANGED_LINES_AROUND = 2;
const MAX_LINES = 3000;
const MAX_MILLISECONDS = 1000;

interface XmlDiffProps {
  /** The earlier text, with its secrets already hidden. */
  readonly original: string;
  /** Each file numbers its password placeholders differently, so those numbers are not compared. */
  readonly isOtherFile?: boolean;
  /** The later text. By default it is the open document. */
  readonly changed?: string;
}

interface Line {
  readonly kind: 'same' | 'added' | 'removed' | 'gap';
  readonly text: string;
  /** The line's number in the later text. */
  readonly number?: number;
}

const KIND_OF_SIGN: Partial<Record<string, Line['kind']>> = { ' ': 'same', '+': 'added', '-': 'removed' };

/** The lines that differ, with a few around them. `undefined` if the texts have too little in common to compare. */
function changedLines(earlier: string, later: string): Line[] | undefined {
  const [one, other] = [earlier, later].map((text) => withLf(text).replace(/\n?$/, '\n'));
  const options = { context: UNCHANGED_LINES_AROUND, timeout: MAX_MILLISECONDS };
  return structuredPatch('', '', one, other, '', '', options)?.hunks.flatMap(({ newStart, lines }, index) => {
    let next = newStart;
    const shown = lines.map((line): Line => {
      const kind = KIND_OF_SIGN[line[0]] ?? 'same';
      return { kind, text: line.slice(1), number: kind === 'removed' ? undefined : next++ };
    });
    return index > 0 ? [{ kind: 'gap', text: '⋯' } as const, ...shown] : shown;
  });
}

/** Compares a text with an earlier version, line by line. */
export default function XmlDiff({ original, isOtherFile, changed }: XmlDiffProps): ReactNode {
  const text = useDeferredValue(useDocument((document) => changed ?? document.text));
  const lines = useMemo(() => {
    const shown = (masked: string): string => (isOtherFile ? withoutPlaceholderNumbers(masked) : masked);
    return changedLines(
      shown(original),
      shown(hideSecrets({ text, secrets: currentDocument().secrets }).text),
    );
  }, [original, text, isOtherFile]);
  return (
    <div
      className="xml-diff"
      role="textbox"
      aria-label="Changes in the XML"
      aria-readonly
      aria-multiline
      tabIndex={0}
    >
      {lines?.slice(0, MAX_LINES).map((line, index) => (
        <div key={index} className={`xml-line xml-${line.kind}`}>
          <span className="xml-number">{line.number}</span>
          <span className="xml-sign">{{ added: '+', removed: '−', same: '', gap: '' }[line.kind]}</span>
          <span>{line.text}</span>
        </div>
      ))}
      {!lines && <p>The two texts are too different to compare line by line.</p>}
      {lines?.length === 0 && <p>No line differs.</p>}
      {lines && lines.length > MAX_LINES && (
        <p>{counted(lines.length - MAX_LINES, 'more line')} not shown.</p>
      )}
    </div>
  );
}
