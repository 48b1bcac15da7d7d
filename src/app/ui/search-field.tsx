import SearchIcon from '@mui/icons-material/Search';
import { OutlinedInput, type OutlinedInputProps } from '@mui/material';
import type { ReactNode } from 'react';
import { steady } from './steady';

export const SearchField = steady(function SearchField({
  label,
  ...props
}: OutlinedInputProps & { readonly label: string }): ReactNode {
  return (
    <OutlinedInput
      type="search"
      className="search"
      size="small"
      notched={false}
      autoComplete="off"
      startAdornment={<SearchIcon color="action" />}
      inputProps={{ 'aria-label': label, spellCheck: false }}
      {...props}
    />
  );
});
