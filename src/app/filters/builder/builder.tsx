import { type ReactNode, useEffect, useState } from 'react';
import { InputError } from '../../../core/errors';
import {
  BLANK_ROW,
  type BuilderGroup,
  fromBuilder,
  hasUnfinishedRow,
  toBuilder,
} from '../../../core/ldap/builder';
import { tryParseFilter } from '../../../core/ldap/parse';
import { printFilter } from '../../../core/ldap/print';
import { useView } from '../../state/view';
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

interface Held {
  readonly text: string;
  readonly model: BuilderGroup;
  /** The text as the builder would write it. */
  readonly built: string;
  readonly isReadable: boolean;
}

function heldFor(text: string, earlier: BuilderGroup): Held {
  const model = modelOf(text);
  return { text, model: model ?? earlier, built: textOf(model ?? earlier), isReadable: model !== undefined };
}

export function Builder({ text, onChange, scope }: BuilderProps): ReactNode {
  // The model outlives its text while that is the builder's own, since half-filled rows are not in the text.
  const [held, setHeld] = useState(() => heldFor(text, BLANK));
  if (held.text !== text) setHeld(heldFor(text, held.model));
  const change = (model: BuilderGroup): void => {
    // A row that is being retyped must not drop out of the filter meanwhile, so the text waits for it.
    const built = hasUnfinishedRow(model) ? held.built : textOf(model);
    setHeld({ text: built === held.built ? text : built, built, model, isReadable: true });
    if (built !== held.built) onChange(built);
  };
  const isUnfinished = held.isReadable && hasUnfinishedRow(held.model);
  useEffect(() => {
    useView.setState({ hasUnfinishedTest: isUnfinished });
    return () => useView.setState({ hasUnfinishedTest: false });
  }, [isUnfinished]);
  // While the text cannot be read the rows stay, greyed out, so that the field below them does not jump.
  return (
    <div className="builder" inert={!held.isReadable}>
      <GroupEditor group={held.model} onChange={change} scope={scope} />
    </div>
  );
}
