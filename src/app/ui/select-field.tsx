import { NativeSelect, OutlinedInput } from '@mui/material';
import type { ReactNode } from 'react';
import { steady } from './steady';

interface SelectFieldProps {
  readonly label: string;
  readonly value: string;
  /** In pixels; else that of its longest option. */
  readonly width?: number;
  readonly options: readonly (readonly [value: string, text: string])[];
  readonly onChange: (value: string) => void;
}

/** The browser's own drop-down, which is the quickest by keyboard and over Remote Desktop. */
export const SelectField = steady(function SelectField({
  label,
  value,
  width,
  options,
  onChange,
}: SelectFieldProps): ReactNode {
  return (
    <NativeSelect
      className="select"
      style={{ width }}
      input={<OutlinedInput size="small" notched={false} />}
      inputProps={{ 'aria-label': label }}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    >
      {options.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </NativeSelect>
  );
});
