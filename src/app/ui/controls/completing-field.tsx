import { Autocomplete, TextField } from '@mui/material';
import { type ClipboardEvent, type ReactNode, type Ref, useState } from 'react';
import { counted, formatCount } from '../../../core/text/words';
import { steady } from '../steady';

export interface Suggestion {
  readonly value: string;
  /** Shown in place of the value. */
  readonly label?: string;
  readonly detail?: string;
  readonly count?: number;
  /** What is counted, where that is not all whom the value would match. */
  readonly unit?: string;
}

export interface FieldProps {
  readonly label: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
  /** A suggestion was picked, or Enter was pressed. */
  readonly onCommit?: (value: string) => void;
  readonly onBlur?: () => void;
  readonly onPaste?: (event: ClipboardEvent) => void;
  readonly error?: string;
  readonly hint?: string;
  readonly placeholder?: string;
  readonly autoFocus?: boolean;
  readonly opensOnFocus?: boolean;
  /** For a field in a row, whose place says what it is. */
  readonly hidesLabel?: boolean;
  readonly inputRef?: Ref<HTMLInputElement>;
}

interface CompletingFieldProps extends FieldProps {
  readonly suggestions: readonly Suggestion[];
  readonly onOpenChange?: (isOpen: boolean) => void;
  /** Enter takes the first suggestion, which is shown as chosen. */
  readonly prefersFirst?: boolean;
}

/** A text field with suggestions. What is typed stands until one is taken, whether or not it is among them. */
export const CompletingField = steady(function CompletingField(props: CompletingFieldProps): ReactNode {
  const { label, value, suggestions, onChange, onCommit, onOpenChange, error, hint, hidesLabel } = props;
  const [isOpen, setOpen] = useState(false);
  const show = (open: boolean): void => {
    setOpen(open);
    onOpenChange?.(open);
  };
  return (
    <Autocomplete<Suggestion, false, false, true>
      freeSolo
      openOnFocus={props.opensOnFocus}
      autoHighlight={props.prefersFirst}
      fullWidth
      clearIcon={null}
      value={null}
      inputValue={value}
      options={suggestions}
      filterOptions={(options) => options}
      getOptionLabel={(option) => (typeof option === 'string' ? option : option.value)}
      open={isOpen && suggestions.length > 0}
      onOpen={() => show(true)}
      onClose={() => show(false)}
      onInputChange={(_, text, reason) => reason === 'input' && onChange(text)}
      onChange={(_, chosen) => {
        show(false);
        const first = props.prefersFirst && isOpen ? suggestions.at(0) : undefined;
        if (chosen !== null)
          (onCommit ?? onChange)(typeof chosen === 'string' ? (first?.value ?? chosen) : chosen.value);
      }}
      onBlur={() => {
        show(false);
        props.onBlur?.();
      }}
      slotProps={{
        popper: { placement: 'bottom-start', sx: { minWidth: 280 } },
        paper: { role: 'region', 'aria-label': 'Suggestions' },
      }}
      renderOption={({ key, ...item }, option) => (
        <li key={key} {...item} title={option.value}>
          <span className="option">
            <span className="grow clip">
              {option.label ?? option.value} <span className="muted">{option.detail}</span>
            </span>
            {option.count !== undefined && (
              <span className="muted">
                {option.unit ? counted(option.count, option.unit) : formatCount(option.count)}
              </span>
            )}
          </span>
        </li>
      )}
      renderInput={(params) => (
        <TextField
          {...params}
          slotProps={{
            ...params.slotProps,
            htmlInput: { ...params.slotProps.htmlInput, 'aria-label': hidesLabel ? label : undefined },
          }}
          label={hidesLabel ? undefined : label}
          placeholder={props.placeholder}
          autoFocus={props.autoFocus}
          inputRef={props.inputRef}
          onPaste={props.onPaste}
          error={error !== undefined}
          helperText={error ?? hint}
        />
      )}
    />
  );
});
