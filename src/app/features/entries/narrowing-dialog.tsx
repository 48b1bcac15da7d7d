import { Button } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { isAttributeName, sameAttribute } from '../../../core/ldap/syntax/attribute';
import { nameInDn } from '../../../core/ldap/dn';
import { isEvaluable } from '../../../core/ldap/schema/evaluable';
import { clausesOf, pattern, present } from '../../../core/ldap/syntax/filter';
import { havingValue, lacking, type Narrowing } from '../../../core/workspace/views/narrowing';
import type { DialogProps } from '../../store/dialogs';
import { useWorkspace } from '../../store/state';
import { useRuleContext } from '../../store/use-results';
import { AttributeField, ValueField } from '../../ui/controls/completing-fields';
import { Modal } from '../../ui/dialogs/modal';
import { SelectField } from '../../ui/controls/select-field';

const CONDITIONS = [
  ['is', 'is'],
  ['contains', 'contains'],
  ['set', 'is set'],
  ['unset', 'is not set'],
] as const;

function narrowingOf(attribute: string, condition: string, value: string): Narrowing | undefined {
  if (!isAttributeName(attribute)) return undefined;
  if (condition === 'unset') return lacking(attribute);
  if (condition === 'set') return { kind: 'test', label: `${attribute} is set`, test: present(attribute) };
  if (value === '') return undefined;
  return condition === 'is'
    ? havingValue(attribute, value, nameInDn(value))
    : { kind: 'test', label: `${attribute} contains ${value}`, test: pattern(attribute, ['', value, '']) };
}

export default function NarrowingDialog({ onClose }: DialogProps<'narrowing'>): ReactNode {
  const [typed, setAttribute] = useState('');
  const [condition, setCondition] = useState('is');
  const [value, setValue] = useState('');
  const { syntaxOf } = useRuleContext();
  const exported = useWorkspace(({ loads }) => loads.loaded?.attributes) ?? [];
  const attribute = exported.find(({ name }) => sameAttribute(name, typed.trim()))?.name;
  const narrowing = attribute ? narrowingOf(attribute, condition, value.trim()) : undefined;
  const fault =
    narrowing?.kind === 'test' && !clausesOf(narrowing.test).every((clause) => isEvaluable(clause, syntaxOf));
  const isReady = narrowing !== undefined && !fault;
  return (
    <Modal
      title="Add a condition to the list"
      onClose={onClose}
      onSubmit={() => isReady && onClose(narrowing)}
      actions={
        <Button type="submit" variant="contained" disabled={!isReady}>
          Add
        </Button>
      }
    >
      <p className="muted">This only narrows the list. It does not change the config.</p>
      <div className="fields">
        <AttributeField
          label="Attribute"
          value={typed}
          onChange={setAttribute}
          hint={typed && !attribute ? 'Choose an attribute that is in the export.' : undefined}
          exportedOnly
          autoFocus
        />
        <SelectField label="Condition" value={condition} options={CONDITIONS} onChange={setCondition} />
        {(condition === 'is' || condition === 'contains') && (
          <ValueField
            attribute={attribute ?? ''}
            label="Value"
            value={value}
            onChange={setValue}
            error={
              fault ? `${attribute} cannot be compared in this way. Choose one of its values.` : undefined
            }
          />
        )}
      </div>
    </Modal>
  );
}
