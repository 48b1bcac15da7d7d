import { defaultKeymap } from '@codemirror/commands';
import { indentUnit } from '@codemirror/language';
import { type Diagnostic, lintGutter, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import { Annotation } from '@codemirror/state';
import { EditorView, keymap, type ViewUpdate } from '@codemirror/view';
import { type ReactNode, useEffect, useRef } from 'react';
import { isError } from '../../../core/config/problem';
import { samePath } from '../../../core/filters/path';
import { positionsIn, type Splice, spliceAll } from '../../../core/text/span';
import type { FoundProblem } from '../../../core/workspace/questions/answers';
import { layoutOf } from '../../../core/xml/layout';
import { withLf } from '../../../core/xml/markup';
import { finishTyping, hideNewSecrets, typeText } from '../../store/document-actions';
import { run } from '../../store/notices';
import { requestFix } from '../../store/request-edit';
import { currentDocument, currentView, useDocument, useView, watchWorkspace } from '../../store/state';
import { useIsCurrent, useProblems } from '../../store/use-results';
import { markRevealed, showInSource } from '../../store/view-actions';
import { xmlLook } from '../../ui/code/code-mirror';
import { ProblemLine } from '../../ui/problem-line';
import { TextLink } from '../../ui/controls/text-link';
import { Offsets, replacementBetween } from './offsets';
import { secretMarks } from './secret-marks';

const fromStore = Annotation.define<true>();

/** Applies what was typed to the file's own text, so that untouched line ends stay as they are. */
function onUpdate({ docChanged, selectionSet, changes, transactions }: ViewUpdate): void {
  if (transactions.some((transaction) => transaction.annotation(fromStore))) return;
  if (!docChanged) return selectionSet ? finishTyping() : undefined;
  const { text } = currentDocument();
  const [offsets, { eol }] = [new Offsets(text), layoutOf(text)];
  const splices: Splice[] = [];
  changes.iterChanges((from, to, _from, _to, inserted) => {
    splices.push({
      span: { start: offsets.toFile(from), end: offsets.toFile(to) },
      text: inserted.sliceString(0, inserted.length, eol),
    });
  });
  const isTyping = transactions.every(
    (transaction) => transaction.isUserEvent('input.type') || transaction.isUserEvent('delete'),
  );
  typeText(spliceAll(text, splices), isTyping ? 'source' : undefined);
  // A secret that is being typed is hidden when the editor is left; a pasted one at once.
  if (!isTyping) queueMicrotask(hideNewSecrets);
}

function createEditor(parent: HTMLElement): EditorView {
  const { text, parsed } = currentDocument();
  const extensions = [
    xmlLook('XML source'),
    indentUnit.of(layoutOf(text).unit),
    secretMarks,
    lintGutter(),
    search({ top: true }),
    keymap.of([...defaultKeymap, ...searchKeymap, ...lintKeymap]),
    EditorView.updateListener.of(onUpdate),
    EditorView.domEventHandlers({ blur: () => queueMicrotask(hideNewSecrets) }),
  ];
  const { path, form } = currentView();
  // The editor opens at the selected filter or node.
  const shown = parsed.integration?.filters.find((filter) =>
    form?.id === undefined ? samePath(filter.path, path) : filter.id === form.id,
  );
  const line = new Offsets(text).toEditor(text.lastIndexOf('\n', shown?.span.start ?? 0) + 1);
  return new EditorView({
    parent,
    doc: text,
    extensions,
    scrollTo: EditorView.scrollIntoView(line, { y: 'start', yMargin: 100 }),
  });
}

function diagnosticOf(
  { span, severity, message, code, fixes }: FoundProblem,
  offsets: Offsets,
  text: string,
): Diagnostic {
  // The mark is on the element's first line, so that a whole filter is not underlined.
  const end = span.start + text.slice(span.start, span.end).split(/[\r\n]/)[0].length;
  return {
    from: offsets.toEditor(span.start),
    to: offsets.toEditor(end),
    severity: severity === 'note' ? 'info' : severity,
    message,
    source: code,
    actions: fixes.map((fix) => ({ name: fix.label, apply: () => run(requestFix(fix)) })),
  };
}

export default function SourceView(): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(undefined);
  const text = useDocument((state) => state.text);
  const revealed = useView((state) => state.revealed);
  const problems = useProblems();
  const isChecked = useIsCurrent('findings');

  useEffect(() => {
    const view = (editor.current = createEditor(parent.current as HTMLElement));
    // At once, and not on the next render: a keystroke in between would be applied to the wrong text.
    const unsubscribe = watchWorkspace(({ document: state }, { document: earlier }) => {
      const [shown, wanted] =
        state.text === earlier.text ? [] : [view.state.doc.toString(), withLf(state.text)];
      if (shown !== undefined && wanted !== undefined && shown !== wanted)
        view.dispatch({ changes: replacementBetween(shown, wanted), annotations: fromStore.of(true) });
    });
    return () => {
      unsubscribe();
      view.destroy();
      hideNewSecrets();
    };
  }, []);

  useEffect(() => {
    const view = editor.current;
    if (!view || text !== currentDocument().text) return;
    const offsets = new Offsets(text);
    view.dispatch(
      setDiagnostics(
        view.state,
        problems
          .filter((problem) => isChecked || isError(problem))
          .map((problem) => diagnosticOf(problem, offsets, text)),
      ),
    );
  }, [problems, isChecked, text]);

  useEffect(() => {
    const view = editor.current;
    if (!view || !revealed) return;
    const anchor = Math.min(
      view.state.doc.length,
      new Offsets(currentDocument().text).toEditor(revealed.start),
    );
    view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
    view.focus();
    queueMicrotask(markRevealed);
  }, [revealed]);

  const error = problems.find(isError);
  const position = error && positionsIn(text)(error.span.start);
  return (
    <>
      <div ref={parent} className="editor" data-edits-config />
      {error && position && (
        <div className="source-error" role="alert">
          <ProblemLine problem={error}>
            <TextLink onClick={() => showInSource(error.span)}>
              Line {position.line}, column {position.column}
            </TextLink>
          </ProblemLine>
        </div>
      )}
    </>
  );
}
