import { type ReactNode, useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { BLANK_ROW, type BuilderGroup } from '../../../../core/ldap/builder/builder';
import {
  type ItemPlace,
  type Joiner,
  placeOfRow,
  withoutItem,
  withRowAfter,
} from '../../../../core/ldap/builder/builder-edits';
import { unfinishedRows, withFilterText, withRows } from '../../../../core/ldap/builder/builder-state';
import type { FilterReach } from '../../../../core/workspace/views/narrowing';
import { currentView } from '../../../store/state';
import { noteInForm } from '../../../store/view-actions';
import { GroupEditor } from './group-editor';
import './builder.css';

interface BuilderProps {
  readonly text: string;
  /** Called only for an edit in the builder, so typed text is never reformatted. */
  readonly onChange: (text: string) => void;
  readonly scope: FilterReach;
}

export function Builder({ text, onChange, scope }: BuilderProps): ReactNode {
  const [state, setState] = useState(() => currentView().form?.unfinishedRows ?? withFilterText(text));
  if (state.text !== text) setState(withFilterText(text, state.rows));
  const change = (rows: BuilderGroup): void => {
    const next = withRows(state, rows);
    setState(next);
    if (next.text !== text) onChange(next.text);
  };
  const element = useRef<HTMLDivElement>(null);
  const add = (place: ItemPlace, joiner: Joiner): void => {
    const row = { ...BLANK_ROW };
    const rows = withRowAfter(state.rows, place, joiner, row);
    flushSync(() => change(rows));
    element.current
      ?.querySelector<HTMLElement>(`[data-place="${placeOfRow(rows, row)?.join()}"] input`)
      ?.focus();
  };
  const unfinished = unfinishedRows(state.rows).length > 0 ? state : undefined;
  useEffect(() => noteInForm({ unfinishedRows: unfinished }), [unfinished]);
  // While the text cannot be read the rows stay, greyed out, so that the field below them does not jump.
  return (
    <div ref={element} className="builder" inert={!state.isReadable}>
      <GroupEditor
        group={state.rows}
        place={[]}
        scope={scope}
        onChange={change}
        onAdd={add}
        onRemove={(place) => change(withoutItem(state.rows, place))}
      />
    </div>
  );
}
