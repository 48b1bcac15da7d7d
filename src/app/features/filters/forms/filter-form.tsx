import { Alert } from '@mui/material';
import type { ComponentType, ReactNode } from 'react';
import type { NodePath } from '../../../../core/filters/path';
import type { FilterSpec, FilterTypeName } from '../../../../core/filters/table';
import { RuleForm } from '../../../ui/rule-form';
import { AttributeFields } from './attribute-fields';
import { InheritableField } from './common-fields';
import { DateFields } from './date-fields';
import type { FieldsProps } from './form-values';
import { LdapFields } from './ldap-fields';
import { useFilterForm } from './use-filter-form';

interface FilterFormProps {
  readonly path: NodePath;
  readonly spec: FilterSpec;
  readonly id?: number;
  readonly onDone: () => void;
}

const FIELDS: Readonly<Record<FilterTypeName, ComponentType<FieldsProps>>> = {
  attribute: AttributeFields,
  date: DateFields,
  ldap: LdapFields,
};

export default function FilterForm({ path, spec, id, onDone }: FilterFormProps): ReactNode {
  const {
    form: { control },
    failure,
  } = useFilterForm(path, spec);
  const Fields = FIELDS[spec.type];
  return (
    <RuleForm firstField=".builder:not([inert]) input, textarea, .fields input" onDone={onDone}>
      <Fields control={control} path={path} id={id} />
      <InheritableField control={control} />
      {failure && <Alert severity="error">{failure}</Alert>}
    </RuleForm>
  );
}
