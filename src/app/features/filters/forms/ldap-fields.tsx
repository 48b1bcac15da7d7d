import { TextField } from '@mui/material';
import type { ReactNode } from 'react';
import { useController, useWatch } from 'react-hook-form';
import { FilterSyntaxError, tryParseFilter } from '../../../../core/ldap/syntax/parse';
import { Builder } from '../builder/builder';
import { ClassField } from './common-fields';
import type { FieldsProps } from './form-values';
import { withdraw } from './use-filter-form';

const CONTEXT = 24;

/** Shows the filter as rows in plain words and as LDAP text. A change to either updates the other. */
export function LdapFields({ control, path }: FieldsProps): ReactNode {
  const { field, fieldState } = useController({ control, name: 'text' });
  const [inheritable, appliedClass] = useWatch({ control, name: ['inheritable', 'appliedClass'] });
  const text = field.value;
  const fault = text.trim() === '' ? undefined : tryParseFilter(text);
  const offset = fault instanceof FilterSyntaxError ? fault.offset : undefined;
  const message = fieldState.error?.message;
  return (
    <>
      <Builder
        text={text}
        onChange={(built) => {
          // Removing the last row takes the filter out of the XML. Emptying the text field does not.
          if (built === '') withdraw();
          field.onChange(built);
        }}
        scope={{ path, inheritable, appliedClass: appliedClass.trim() }}
      />
      <div>
        <TextField
          className="ldap-text"
          label="LDAP filter"
          multiline
          maxRows={10}
          value={text}
          onChange={field.onChange}
          error={message !== undefined}
          helperText={message && offset !== undefined ? `At character ${offset + 1}: ${message}` : message}
        />
        {offset !== undefined && (
          <pre className="code-block ldap-fault" aria-hidden>
            {offset > CONTEXT && '…'}
            {text.slice(Math.max(0, offset - CONTEXT), offset)}
            <mark>{text[offset] ?? ' '}</mark>
            {text.slice(offset + 1, offset + CONTEXT)}
          </pre>
        )}
      </div>
      <div className="fields">
        <ClassField control={control} />
      </div>
    </>
  );
}
