import { type ReactNode, useEffect, useRef } from 'react';
import { finishTyping } from '../store/document-actions';
import { currentView } from '../store/state';

/** The key of the last form that took the focus. */
let focusedForm: number | undefined;

interface RuleFormProps {
  /** A CSS selector for the field that gets the focus. */
  readonly firstField: string;
  readonly onDone: () => void;
  readonly children: ReactNode;
}

/** The frame of a filter's or a transform's form. Escape closes it, and leaving a field ends an undo step. */
export function RuleForm({ firstField, onDone, children }: RuleFormProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  // A form takes the focus when the user opens it, and not when it comes back after the XML was ill-formed.
  useEffect(() => {
    const key = currentView().form?.key;
    if (key !== focusedForm) element.current?.querySelector<HTMLElement>(firstField)?.focus();
    focusedForm = key;
  }, [firstField]);
  return (
    <div
      ref={element}
      className="stack form"
      data-edits-config
      onBlur={finishTyping}
      onKeyDown={(event) => event.key === 'Escape' && !event.defaultPrevented && onDone()}
    >
      {children}
    </div>
  );
}
