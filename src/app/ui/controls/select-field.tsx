import type { ReactNode } from 'react';

interface SelectFieldProps {
  readonly label: string;
  readonly value: string;
  /** In pixels. By default the field is as wide as its longest option. */
  readonly width?: number;
  readonly options: readonly (readonly [value: string, text: string])[];
  readonly onChange: (value: string) => void;
}

/** The browser's own drop-down, which is the quickest by keyboard and over Remote Desktop. */
export function SelectField({ label, value, width, options, onChange }: SelectFieldProps): ReactNode {
  return (
    <select
      className="select"
      style={{ width }}
      aria-label={label}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    >
      {options.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}
