import { Checkbox, FormControlLabel } from '@mui/material';
import { memo, type ReactNode, useState } from 'react';
import { useController } from 'react-hook-form';
import type { Syntax } from '../../../../core/ldap/schema/schema';
import { AttributeField, ValueField } from '../../../ui/controls/completing-fields';
import type { FieldsProps } from './form-values';

type CommonProps = Pick<FieldsProps, 'control'>;

export function TargetField({
  control,
  fits,
}: CommonProps & { readonly fits?: (syntax: Syntax) => boolean }): ReactNode {
  const { field, fieldState } = useController({ control, name: 'target' });
  return (
    <AttributeField
      label="Attribute"
      fits={fits}
      value={field.value}
      onChange={field.onChange}
      error={fieldState.error?.message}
    />
  );
}

/** With `onlyIfUsed`, the field is hidden unless the filter has had a class since the form was opened. */
export function ClassField({
  control,
  onlyIfUsed = false,
}: CommonProps & { readonly onlyIfUsed?: boolean }): ReactNode {
  const { field, fieldState } = useController({ control, name: 'appliedClass' });
  const [isShown, setShown] = useState(!onlyIfUsed);
  if (!isShown && field.value !== '') setShown(true);
  return (
    isShown && (
      <ValueField
        attribute="objectClass"
        label="Only for class"
        placeholder="every class"
        value={field.value}
        onChange={field.onChange}
        error={fieldState.error?.message}
      />
    )
  );
}

export const InheritableField = memo(function InheritableField({ control }: CommonProps): ReactNode {
  const { field } = useController({ control, name: 'inheritable' });
  return (
    <FormControlLabel
      label="Apply to all levels below (inheritable)"
      control={<Checkbox checked={field.value} onChange={(_, checked) => field.onChange(checked)} />}
    />
  );
});
