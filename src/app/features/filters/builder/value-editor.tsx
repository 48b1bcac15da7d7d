import { TextField } from '@mui/material';
import type { ReactNode } from 'react';
import type { BuilderRow } from '../../../../core/ldap/builder/builder';
import { type Day, endOfDay, parseIsoDay, startOfDay } from '../../../../core/ldap/values/calendar';
import { displayValue } from '../../../../core/ldap/values/display';
import { flagsIn, flagsOf } from '../../../../core/ldap/schema/flags';
import { isTime, type Syntax } from '../../../../core/ldap/schema/schema';
import { formatGeneralizedTime, ticksFromMs } from '../../../../core/ldap/values/time';
import { useWorkspace } from '../../../store/state';
import { ValueField } from '../../../ui/controls/completing-fields';
import { SelectField } from '../../../ui/controls/select-field';
import { DayPicker } from '../forms/day-picker';
import { DnField } from '../forms/dn-field';
import { ValueChips } from '../value-chips';
import { isMemberOf } from './comparisons';
import { daysIn } from './fixed-day-note';

interface ValueEditorProps {
  readonly row: BuilderRow;
  readonly syntax: Syntax;
  readonly onChange: (row: BuilderRow) => void;
}

/** The field that fits the attribute's syntax. */
export function ValueEditor(props: ValueEditorProps): ReactNode {
  const { row, syntax, onChange } = props;
  const { attribute, test, value } = row;
  const setValue = (next: string): void => onChange({ ...row, value: next });
  const isBitTest = test === 'all-bits' || test === 'any-bit';
  if (isBitTest && flagsOf(attribute).length > 0 && /^-?\d{0,10}$/.test(value))
    return <FlagsEditor {...props} />;
  if (test === 'raw' || isBitTest) {
    return (
      <TextField
        value={value}
        onChange={({ target }) => setValue(target.value)}
        slotProps={{ htmlInput: { 'aria-label': 'Value' } }}
      />
    );
  }
  if (isTime(syntax)) return <TimeEditor {...props} />;
  const isGroup = isMemberOf(attribute);
  const Field = syntax === 'dn' && (test === 'is' || test === 'chain') ? DnField : ValueField;
  return (
    <Field
      attribute={attribute}
      label={isGroup ? 'Group' : 'Value'}
      hidesLabel
      placeholder={isGroup ? 'group' : 'value'}
      value={value}
      onChange={setValue}
    />
  );
}

/** Bits that have no name are kept, and shown as a number. */
function FlagsEditor({ row, onChange }: ValueEditorProps): ReactNode {
  const mask = Number(row.value) >>> 0;
  const chosen = flagsIn(row.attribute, row.value);
  const unnamed = chosen.reduce((rest, { bit }) => rest & ~bit, mask) >>> 0;
  const shown = unnamed ? [...chosen, { bit: unnamed, label: String(unnamed) }] : chosen;
  const toggle = (bit: number): void => onChange({ ...row, value: String((mask ^ bit) >>> 0 || '') });
  const others = flagsOf(row.attribute)
    .filter((flag) => !chosen.includes(flag))
    .map(({ bit, label }) => [String(bit), label] as const);
  return (
    <div className="row">
      <ValueChips values={shown.map(({ label }) => label)} onRemove={(index) => toggle(shown[index].bit)} />
      <SelectField
        label="Add a flag"
        value=""
        options={[['', 'add a flag…'], ...others]}
        onChange={(bit) => toggle(Number(bit))}
      />
    </div>
  );
}

/** A picked day counts in full: from its first instant, or up to its last. */
function TimeEditor({ row, syntax, onChange }: ValueEditorProps): ReactNode {
  const zone = useWorkspace(({ settings }) => settings.timeZone);
  const spoken = displayValue(row.attribute, syntax, row.value, zone);
  const isNoDate = row.value !== '' && (spoken === row.value || daysIn(row.value) !== undefined);
  const inWords = spoken === row.value ? undefined : spoken === 'never' ? spoken : `${spoken} ${zone}`;
  const spell = (day: Day): string => {
    const isEnd = row.test === 'at-most';
    const ms = isEnd ? endOfDay(day, zone) : startOfDay(day, zone);
    return syntax === 'time'
      ? formatGeneralizedTime(isEnd ? ms - 1 : ms)
      : String(ticksFromMs(ms) - (isEnd ? 1n : 0n));
  };
  const picker = (
    <DayPicker
      label="Pick a day"
      day={parseIsoDay(spoken.slice(0, 10))}
      onPick={(day) => onChange({ ...row, value: spell(day) })}
    />
  );
  const type = (text: string): void => {
    const day = text.length === 'YYYY-MM-DD'.length ? parseIsoDay(text) : undefined;
    onChange({ ...row, value: day ? spell(day) : text });
  };
  return (
    <TextField
      value={row.value}
      placeholder="YYYY-MM-DD"
      onChange={({ target }) => type(target.value)}
      error={isNoDate}
      helperText={isNoDate ? 'Pick a day, or type one as YYYY-MM-DD.' : inWords}
      slotProps={{ htmlInput: { 'aria-label': 'Value' }, input: { endAdornment: picker } }}
    />
  );
}
