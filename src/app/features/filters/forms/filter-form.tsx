import { Alert } from '@mui/material';
import { type ComponentType, type ReactNode, useEffect, useRef } from 'react';
import type { NodePath } from '../../../../core/filters/path';
import type { FilterSpec, FilterTypeName } from '../../../../core/filters/table';
import { finishTyping } from '../../../store/document-actions';
import { currentView } from '../../../store/state';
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

/** A form takes the focus when the user opens it, and not when it comes back after the XML was ill-formed. */
let focusedForm: number | undefined;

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

  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const key = currentView().form?.key;
    if (key !== focusedForm)
      element.current
        ?.querySelector<HTMLElement>('.builder:not([inert]) input, textarea, .fields input')
        ?.focus();
    focusedForm = key;
  }, []);
  return (
    <div
      ref={element}
      className="stack form"
      data-edits-config
      onBlur={finishTyping}
      onKeyDown={(event) => event.key === 'Escape' && !event.defaultPrevented && onDone()}
    >
      <Fields control={control} path={path} id={id} />
      <InheritableField control={control} />
      {failure && <Alert severity="error">{failure}</Alert>}
    </div>
  );
}
