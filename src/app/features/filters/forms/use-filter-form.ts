import { useEffect, useEffectEvent, useState } from 'react';
import { type FieldErrors, type Resolver, useForm, type UseFormReturn } from 'react-hook-form';
import { describeError } from '../../../../core/common/errors';
import type { SpecFault } from '../../../../core/filters/filter-type';
import { LIST_NAMES } from '../../../../core/filters/merge';
import { type NodePath, samePath } from '../../../../core/filters/path';
import { normalized, sameSpec, specErrors } from '../../../../core/filters/spec';
import type { FilterSpec } from '../../../../core/filters/table';
import { forbiddenCharacter } from '../../../../core/xml/markup';
import { editNow } from '../../../store/editing';
import { currentDocument, currentView } from '../../../store/state';
import { noteInForm } from '../../../store/view-actions';
import { type FormValues, NO_VALUES } from './form-values';

interface FieldFault {
  readonly field: string;
  readonly message: string;
}

const hasForbidden = (text: string): boolean => forbiddenCharacter(text) !== undefined;

/** What cannot be written into the XML at all. Any other invalid text is written, so that nothing typed is lost. */
function refusals(values: FormValues, errors: readonly SpecFault<FilterSpec>[]): FieldFault[] {
  const characters = Object.entries(values).flatMap(([field, value]) => {
    const texts: readonly string[] = Array.isArray(value) ? value : [String(value)];
    const character = forbiddenCharacter(texts.find(hasForbidden) ?? '');
    return character ? { field, message: `XML cannot hold the character ${character}. Remove it.` } : [];
  });
  return [...characters, ...errors.filter(({ limit }) => limit)];
}

const resolver: Resolver<FormValues> = (values) => {
  const invalid = specErrors(normalized(values));
  const faults = [...invalid, ...refusals(values, invalid)];
  const errors: FieldErrors<FormValues> = Object.fromEntries(
    faults.map(({ field, message }) => [field, { type: 'validate', message }]),
  );
  return faults.length > 0 ? { values: {}, errors } : { values, errors: {} };
};

/** Whether the filter tests nothing. A value that is being retyped counts as a value, even while it is empty. */
function hasNoValues({ type, include, exclude, text }: FormValues): boolean {
  return type === 'attribute' ? include.length + exclude.length === 0 : type === 'ldap' && text === '';
}

/** Takes a filter that is left without values out of the XML. Its form stays open, as for a new one. */
export function withdraw(spec?: FilterSpec): void {
  const { id, blank } = currentView().form ?? {};
  const written = id === undefined ? blank : currentDocument().parsed.integration?.filters.at(id)?.spec;
  noteInForm({ id: undefined, blank: spec ?? written });
  if (id !== undefined) editNow([{ kind: 'remove-filter', id }]);
}

/** Writes the form into the XML. A new filter is added by its first change, and the form then follows its id. */
function write(path: NodePath, spec: FilterSpec, field = ''): void {
  const { form } = currentView();
  const group = `form ${form?.key} ${field}`;
  if (form?.id !== undefined) return editNow([{ kind: 'update-filter', id: form.id, spec }], group);
  editNow([{ kind: 'add-filter', path, spec }], group);
  noteInForm({
    id: currentDocument().parsed.integration?.filters.findLast((filter) => samePath(filter.path, path))?.id,
  });
}

/** Writes each change of the form into the XML, and shows each change of the XML in the form. `failure` says why the last change could not be written. */
export function useFilterForm(
  path: NodePath,
  spec: FilterSpec,
): { form: UseFormReturn<FormValues>; failure?: string } {
  const form = useForm<FormValues>({ defaultValues: { ...NO_VALUES, ...spec }, mode: 'onChange', resolver });
  const [failure, setFailure] = useState<string>();

  const onChange = useEffectEvent((values: FormValues, field?: string) => {
    const typed = normalized(values);
    const invalid = specErrors(typed);
    let isRefused = refusals(values, invalid).length > 0;
    setFailure(undefined);
    try {
      const isEmptied =
        hasNoValues(values) &&
        (currentView().form?.id === undefined || LIST_NAMES.some((list) => list === field));
      if (!isRefused && isEmptied) withdraw(typed);
      else if (!isRefused) write(path, typed, field);
    } catch (error) {
      isRefused = true;
      setFailure(describeError(error));
    }
    noteInForm({ hasRefusedInput: isRefused });
    // One field's error may depend on another field.
    if (Object.keys(form.formState.errors).length > 0 || invalid.length > 0) void form.trigger();
  });
  useEffect(() => {
    const unsubscribe = form.subscribe({
      formState: { values: true },
      callback: ({ values, name, type }) => type === 'change' && onChange(values, name),
    });
    if (currentView().form?.id !== undefined) void form.trigger();
    return () => {
      unsubscribe();
      noteInForm({ hasRefusedInput: false });
    };
  }, [form]);

  // An undo, a fix or the source view changed the filter.
  const follow = useEffectEvent(() => {
    const { form: open } = currentView();
    const current =
      open?.id === undefined ? undefined : currentDocument().parsed.integration?.filters.at(open.id)?.spec;
    if (!current || sameSpec(current, form.getValues())) return;
    form.reset({ ...NO_VALUES, ...current });
    noteInForm({ hasRefusedInput: false });
    void form.trigger();
  });
  useEffect(() => follow(), [spec]);
  return { form, failure };
}
