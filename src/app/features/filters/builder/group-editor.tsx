import Close from '@mui/icons-material/Close';
import { type ReactNode, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { BLANK_ROW, type BuilderGroup, type BuilderItem } from '../../../../core/ldap/builder';
import { changedRow } from '../../../../core/ldap/builder-state';
import { formatCount } from '../../../../core/words';
import type { FilterReach } from '../../../../core/workspace/narrowing';
import { SelectField } from '../../../ui/select-field';
import { SteadyButton, SteadyIconButton } from '../../../ui/steady-controls';
import { MatchCount } from './match-count';
import { RowEditor } from './row-editor';

const MODES = [
  ['all', 'all of'],
  ['any', 'any of'],
  ['none', 'none of'],
] as const;
const FIRST_ITEMS = 25;

interface GroupEditorProps {
  readonly group: BuilderGroup;
  readonly onChange: (group: BuilderGroup) => void;
  readonly onRemove?: () => void;
  readonly scope: FilterReach;
}

export function GroupEditor({ group, onChange, onRemove, scope }: GroupEditorProps): ReactNode {
  const { items, mode } = group;
  const [shown, setShown] = useState(FIRST_ITEMS);
  const setItems = (next: readonly BuilderItem[]): void =>
    onChange({ ...group, items: next.length > 0 ? next : [BLANK_ROW] });
  const element = useRef<HTMLDivElement>(null);
  const add = (item: BuilderItem): void => {
    flushSync(() => {
      setShown(Math.max(shown, items.length + 1));
      setItems([...items, item]);
    });
    element.current?.lastElementChild?.querySelector('input')?.focus();
  };
  return (
    <div ref={element} className="builder-group" role="group" aria-label={`${mode} of`}>
      <div className="bar">
        <SelectField
          label="How the tests combine"
          value={mode}
          options={MODES}
          onChange={(chosen) => onChange({ ...group, mode: chosen as BuilderGroup['mode'] })}
        />
        <SteadyButton onClick={() => add(BLANK_ROW)}>Add test</SteadyButton>
        <SteadyButton
          onClick={() => add({ kind: 'group', mode: mode === 'all' ? 'any' : 'all', items: [BLANK_ROW] })}
          title={
            mode === 'all' ? 'Several tests, of which one is enough' : 'Several tests, which must all hold'
          }
        >
          {mode === 'all' ? 'Add either/or' : 'Add both/and'}
        </SteadyButton>
        <span className="grow" />
        {items.length > 1 && <MatchCount item={group} scope={scope} />}
        {onRemove && (
          <SteadyIconButton aria-label="Remove these tests" title="Remove these tests" onClick={onRemove}>
            <Close />
          </SteadyIconButton>
        )}
      </div>
      {items.slice(0, shown).map((item, index) => {
        const props = {
          scope,
          onChange: (next: BuilderItem) => setItems(items.with(index, next)),
          onRemove: () => setItems(items.toSpliced(index, 1)),
        };
        return item.kind === 'group' ? (
          <GroupEditor key={index} group={item} {...props} />
        ) : (
          <RowEditor
            key={index}
            row={item}
            {...props}
            onChange={(row) => props.onChange(changedRow(item, row))}
          />
        );
      })}
      {items.length > shown && (
        <SteadyButton onClick={() => setShown(shown * 4)}>
          Show {formatCount(items.length - shown)} more
        </SteadyButton>
      )}
    </div>
  );
}
