import Close from '@mui/icons-material/Close';
import type { ReactNode } from 'react';
import { isAttributeName } from '../../../../core/ldap/attribute';
import type { BuilderRow, Test } from '../../../../core/ldap/builder';
import type { FilterReach } from '../../../../core/workspace/narrowing';
import { useRuleContext } from '../../../store/use-results';
import { AttributeField } from '../../../ui/completing-fields';
import { SelectField } from '../../../ui/select-field';
import { SteadyIconButton } from '../../../ui/steady-controls';
import { testOptions, testsFor } from './comparisons';
import { MatchCount } from './match-count';
import { ValueEditor } from './value-editor';

interface RowEditorProps {
  readonly row: BuilderRow;
  readonly onChange: (row: BuilderRow) => void;
  readonly onRemove: () => void;
  readonly scope: FilterReach;
}

export function RowEditor({ row, onChange, onRemove, scope }: RowEditorProps): ReactNode {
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
    <div className="builder-row" role="group" aria-label={`Test of ${row.attribute || 'an attribute'}`}>
      <AttributeField
        label="Attribute to test"
        hidesLabel
        placeholder="attribute"
        value={row.attribute}
        onChange={setAttribute}
        error={row.attribute && !isAttributeName(row.attribute) ? 'No attribute has such a name.' : undefined}
      />
      <SelectField
        label="Test"
        value={(row.negated ? '!' : '') + row.test}
        options={testOptions(row, syntax)}
        onChange={setTest}
      />
      <div className="builder-value">
        {row.test !== 'set' && <ValueEditor row={row} syntax={syntax} onChange={onChange} />}
      </div>
      <MatchCount item={row} scope={scope} />
      <SteadyIconButton aria-label="Remove this test" title="Remove this test" onClick={onRemove}>
        <Close />
      </SteadyIconButton>
    </div>
  );
}
