import { type ComponentProps, type ReactNode, useState } from 'react';
import { nameInDn } from '../../../../core/ldap/dn';
import { ValueField } from '../../../ui/controls/completing-fields';

/** A field for a distinguished name, such as a group's. It shows only the entry's name, except while a DN is typed. */
export function DnField({ value, onChange, ...field }: ComponentProps<typeof ValueField>): ReactNode {
  const [typed, setTyped] = useState<string>();
  const shown = value === typed ? value : nameInDn(value);
  return (
    <ValueField
      {...field}
      value={shown}
      opensOnFocus={value === ''}
      onChange={(text) => {
        setTyped(text);
        onChange(text);
      }}
      onCommit={(chosen) => {
        setTyped(undefined);
        // Enter hands over the text in the field, which must not replace the DN that it stands for.
        if (chosen !== shown) onChange(chosen);
      }}
      onBlur={() => setTyped(undefined)}
    />
  );
}
