import { type ReactNode, useState } from 'react';
import { InputError } from '../../../core/errors';
import { BLANK_ROW, type BuilderGroup, fromBuilder, toBuilder } from '../../../core/ldap/builder';
import { tryParseFilter } from '../../../core/ldap/parse';
import { printFilter } from '../../../core/ldap/print';
import { GroupEditor } from './group-editor';
import type { BuilderScope } from './match-count';
import './builder.css';

interface BuilderProps {
  readonly text: string;
  /** Called only for an edit in the builder, so typed text is never reformatted. */
  readonly onChange: (text: string) => void;
  readonly scope: BuilderScope;
}

const BLANK: BuilderGroup = { kind: 'group', mode: 'all', items: [BLANK_ROW] };

function modelOf(text: string): BuilderGroup | undefined {
  if (text.trim() === '') return BLANK;
  const filter = tryParseFilter(text);
  return filter instanceof InputError ? undefined : toBuilder(filter);
}

function textOf(model: BuilderGroup): string {
  const filter = fromBuilder(model);
  return filter ? printFilter(filter) : '';
}

export function Builder({ text, onChange, scope }: BuilderProps): ReactNode {
  // The model outlives its text while that is the builder's own, since half-filled rows are not in the text.
  const [held, setHeld] = useState(() => ({
    text,
    model: modelOf(text) ?? BLANK,
    isReadable: modelOf(text) !== undefined,
  }));
  if (held.text !== text) {
    const model = modelOf(text);
    setHeld({ text, model: model ?? held.model, isReadable: model !== undefined });
  }
  const change = (model: BuilderGroup): void => {
    const [before, after] = [textOf(held.model), textOf(model)];
    setHeld({ text: before === after ? text : after, model, isReadable: true });
    if (before !== after) onChange(after);
  };
  // While the text cannot be read the rows stay, greyed out, so that the field below them does not jump.
  return (
    <div className="builder" inert={!held.isReadable}>
      <GroupEditor group={held.model} onChange={change} scope={scope} />
    </div>
  );
}
