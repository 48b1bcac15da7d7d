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

function modelOf(text: string): BuilderGroup | undefined {
  if (text.trim() === '') return { kind: 'group', mode: 'all', items: [BLANK_ROW] };
  const filter = tryParseFilter(text);
  return filter instanceof InputError ? undefined : toBuilder(filter);
}

function textOf(model: BuilderGroup): string {
  const filter = fromBuilder(model);
  return filter ? printFilter(filter) : '';
}

export function Builder({ text, onChange, scope }: BuilderProps): ReactNode {
  // The model outlives its text while that is the builder's own, since half-filled rows are not in the text.
  const [own, setOwn] = useState<{ text: string; model: BuilderGroup }>();
  const model = own?.text === text ? own.model : modelOf(text);
  if (!model) return <p className="muted">The builder comes back as soon as the text below can be read.</p>;
  const change = (next: BuilderGroup): void => {
    const [before, after] = [textOf(model), textOf(next)];
    setOwn({ text: before === after ? text : after, model: next });
    if (before !== after) onChange(after);
  };
  return <GroupEditor group={model} onChange={change} scope={scope} />;
}
