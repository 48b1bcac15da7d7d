import { TextField } from '@mui/material';
import type { ReactNode } from 'react';
import { type Control, useController, useWatch } from 'react-hook-form';
import { dayRange, describeRange, formatConfigDate, parseConfigDate } from '../../../../core/filters/days';
import { parseIsoDay } from '../../../../core/ldap/values/calendar';
import { isTime } from '../../../../core/ldap/schema/schema';
import { useRuleContext } from '../../../store/use-results';
import { ClassField, TargetField } from './common-fields';
import { DateHistogram } from './date-histogram';
import { DayPicker } from './day-picker';
import type { FieldsProps, FormValues } from './form-values';
import { ListField } from './list-field';

export function DateFields({ control, path }: FieldsProps): ReactNode {
  const { today, timeZone } = useRuleContext().settings;
  const [from, to, target, inheritable, appliedClass, classes] = useWatch({
    control,
    name: ['from', 'to', 'target', 'inheritable', 'appliedClass', 'classes'],
  });
  const reach = {
    path,
    inheritable,
    appliedClass: appliedClass.trim(),
    classes: classes.map((name) => name.trim()).filter(Boolean),
  };
  const {
    field: within,
    fieldState,
    formState: { errors },
  } = useController({ control, name: 'within' });
  const range = dayRange({ from: from.trim(), to: to.trim(), within: within.value.trim() }, today);
  const isValid = (range.from ?? range.to) !== undefined && !errors.from && !errors.to && !errors.within;
  return (
    <>
      <div className="fields">
        <TargetField control={control} fits={isTime} />
        {/* A date filter has its own list of classes. */}
        <ClassField control={control} onlyIfUsed />
      </div>
      <ListField
        control={control}
        name="classes"
        label="Applies to classes"
        attribute="objectClass"
        placeholder="every class"
      />
      <div className="fields">
        <DayField control={control} name="from" label="From" />
        <DayField control={control} name="to" label="To" />
        <TextField
          label="Or within days"
          value={within.value}
          onChange={within.onChange}
          error={fieldState.invalid}
          helperText={fieldState.error?.message}
          slotProps={{ htmlInput: { inputMode: 'numeric' } }}
        />
      </div>
      {isValid && (
        <p className="muted">
          Range: {describeRange(range)}, in whole days of {timeZone}.
        </p>
      )}
      <DateHistogram attribute={target.trim()} reach={reach} range={isValid ? range : undefined} />
    </>
  );
}

function DayField({
  control,
  name,
  label,
}: {
  readonly control: Control<FormValues>;
  readonly name: 'from' | 'to';
  readonly label: string;
}): ReactNode {
  const { field, fieldState } = useController({ control, name });
  const picker = (
    <DayPicker
      label={`Pick the ${name === 'from' ? 'first' : 'last'} day`}
      day={parseConfigDate(field.value.trim())}
      onPick={(day) => field.onChange(formatConfigDate(day))}
    />
  );
  const respell = (): void => {
    const day = parseIsoDay(field.value.trim());
    if (day && fieldState.isDirty) field.onChange(formatConfigDate(day));
  };
  return (
    <TextField
      label={label}
      placeholder="month/day/year"
      value={field.value}
      onChange={field.onChange}
      onBlur={respell}
      error={fieldState.invalid}
      helperText={fieldState.error?.message}
      slotProps={{ input: { endAdornment: picker } }}
    />
  );
}
