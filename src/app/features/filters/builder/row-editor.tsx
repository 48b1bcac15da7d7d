import Add from '@mui/icons-material/Add';
import Close from '@mui/icons-material/Close';
import { type ReactNode, useRef } from 'react';
import { flushSync } from 'react-dom';
import { isAttributeName } from '../../../../core/ldap/syntax/attribute';
import type { BuilderRow, Test } from '../../../../core/ldap/builder/builder';
import type { ItemPlace, Joiner } from '../../../../core/ldap/builder/builder-edits';
import { isTime } from '../../../../core/ldap/schema/schema';
import type { FilterReach } from '../../../../core/workspace/views/narrowing';
import { useRuleContext } from '../../../store/use-results';
import { AttributeField } from '../../../ui/controls/completing-fields';
import { SelectField } from '../../../ui/controls/select-field';
import { SteadyButton, SteadyIconButton } from '../../../ui/controls/steady-controls';
import { testOptions, testsFor } from './comparisons';
import { FixedDayNote } from './fixed-day-note';
import { MatchCount } from './match-count';
import { ValueEditor } from './value-editor';

const JOINERS = [
  ['and', 'Add a condition that must be true as well'],
  ['or', 'Add an alternative to this condition'],
] as const;

interface RowEditorProps {
  readonly row: BuilderRow;
  readonly onChange: (row: BuilderRow) => void;
  readonly onAdd: (after: ItemPlace, joiner: Joiner) => void;
  readonly onRemove: (place: ItemPlace) => void;
  readonly place: ItemPlace;
  /** Whether the whole filter fails unless this row is true. */
  readonly isRequired: boolean;
  readonly scope: FilterReach;
}

export function RowEditor({
  row,
  place,
  isRequired,
  scope,
  onChange,
  onAdd,
  onRemove,
}: RowEditorProps): ReactNode {
  const { syntaxOf } = useRuleContext();
  const syntax = syntaxOf(row.attribute) ?? 'text';
  const setAttribute = (typed: string): void => {
    const attribute = typed.trim();
    // A row that has no value yet takes the usual test of its attribute.
    const isFresh = row.value === '' && row.test !== 'set';
    onChange({
      ...row,
      attribute,
      test: isFresh ? testsFor(attribute, syntaxOf(attribute) ?? 'text')[0] : row.test,
    });
  };
  const value = useRef<HTMLDivElement>(null);
  const pickAttribute = (attribute: string): void => {
    flushSync(() => setAttribute(attribute));
    if (row.value === '') value.current?.querySelector<HTMLElement>('input, select')?.focus();
  };
  const setTest = (option: string): void => {
    const test = option.replace('!', '') as Test;
    const keeps = test === row.test;
    onChange({
      ...row,
      test,
      negated: option.startsWith('!'),
      value: row.test === 'raw' && !keeps ? '' : row.value,
    });
  };
  return (
    <div
      className="builder-row"
      data-place={place.join()}
      role="group"
      aria-label={`Test of ${row.attribute || 'an attribute'}`}
    >
      <AttributeField
        label="Attribute to test"
        hidesLabel
        placeholder="attribute"
        value={row.attribute}
        onChange={setAttribute}
        onCommit={pickAttribute}
        error={
          row.attribute && !isAttributeName(row.attribute) ? 'This is not a valid attribute name.' : undefined
        }
      />
      <SelectField
        label="Test"
        value={(row.negated ? '!' : '') + row.test}
        options={testOptions(row, syntax)}
        onChange={setTest}
      />
      <div ref={value} className="builder-value">
        {row.test !== 'set' && <ValueEditor row={row} syntax={syntax} onChange={onChange} />}
      </div>
      <SteadyIconButton
        aria-label="Remove this condition"
        title="Remove this condition"
        onClick={() => onRemove(place)}
      >
        <Close />
      </SteadyIconButton>
      <div className="builder-after">
        {JOINERS.map(([joiner, title]) => (
          <SteadyButton key={joiner} title={title} startIcon={<Add />} onClick={() => onAdd(place, joiner)}>
            {joiner}
          </SteadyButton>
        ))}
        <MatchCount row={row} scope={scope} />
      </div>
      {isTime(syntax) && row.test !== 'set' && (
        <FixedDayNote row={row} scope={scope} isRequired={isRequired} onRemove={() => onRemove(place)} />
      )}
    </div>
  );
}
