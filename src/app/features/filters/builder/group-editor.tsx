import Close from '@mui/icons-material/Close';
import { type ReactNode, useState } from 'react';
import type { BuilderGroup, BuilderItem } from '../../../../core/ldap/builder/builder';
import type { ItemPlace, Joiner } from '../../../../core/ldap/builder/builder-edits';
import { changedRow } from '../../../../core/ldap/builder/builder-state';
import { formatCount } from '../../../../core/text/words';
import type { FilterReach } from '../../../../core/workspace/views/narrowing';
import { SelectField } from '../../../ui/controls/select-field';
import { SteadyButton, SteadyIconButton } from '../../../ui/controls/steady-controls';
import { RowEditor } from './row-editor';

const MODES = [
  ['all', 'all of these (and)'],
  ['any', 'any of these (or)'],
  ['none', 'none of these'],
] as const;
const FIRST_ITEMS = 25;

interface GroupEditorProps {
  readonly group: BuilderGroup;
  readonly place: ItemPlace;
  readonly scope: FilterReach;
  readonly onChange: (group: BuilderGroup) => void;
  readonly onAdd: (after: ItemPlace, joiner: Joiner) => void;
  readonly onRemove: (place: ItemPlace) => void;
}

/** Rows that are joined in one way. A single row shows without the choice of that way. */
export function GroupEditor({ group, place, scope, onChange, onAdd, onRemove }: GroupEditorProps): ReactNode {
  const { items, mode } = group;
  const [shown, setShown] = useState(FIRST_ITEMS);
  const add = (after: ItemPlace, joiner: Joiner): void => {
    // A row that is added after the last one in sight must be in sight too.
    setShown(shown + 1);
    onAdd(after, joiner);
  };
  return (
    <div className="builder-group" role="group" aria-label={`${mode} of`}>
      {(items.length !== 1 || mode === 'none') && (
        <div className="bar">
          <SelectField
            label="How the conditions combine"
            value={mode}
            options={MODES}
            onChange={(chosen) => onChange({ ...group, mode: chosen as BuilderGroup['mode'] })}
          />
          <span className="grow" />
          {(place.length > 0 || items.length === 0) && (
            <SteadyIconButton
              aria-label="Remove these conditions"
              title="Remove these conditions"
              onClick={() => onRemove(place)}
            >
              <Close />
            </SteadyIconButton>
          )}
        </div>
      )}
      {items.slice(0, shown).map((item, index) => {
        const shared = { place: [...place, index], scope, onAdd: add, onRemove };
        const replace = (next: BuilderItem): void => onChange({ ...group, items: items.with(index, next) });
        return item.kind === 'group' ? (
          <GroupEditor key={index} {...shared} group={item} onChange={replace} />
        ) : (
          <RowEditor
            key={index}
            {...shared}
            row={item}
            isRequired={place.length === 0 && mode === 'all'}
            onChange={(row) => replace(changedRow(item, row))}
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
