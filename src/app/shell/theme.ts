import { createTheme } from '@mui/material';

const small = { defaultProps: { size: 'small' } } as const;

/** Light or dark as the system is. The fonts are the system's own, so none is fetched. */
export const theme = createTheme({
  cssVariables: true,
  colorSchemes: {
    light: {
      palette: {
        primary: { main: '#1d5cb8' },
        success: { main: '#196b34' },
        error: { main: '#b3261e' },
        warning: { main: '#855400' },
        text: { primary: '#1c2128', secondary: '#545d68' },
        background: { default: '#f5f6f8', paper: '#ffffff' },
        divider: '#d9dde3',
      },
    },
    dark: {
      palette: {
        primary: { main: '#8ab8ff' },
        success: { main: '#74d191' },
        error: { main: '#ff9c94' },
        warning: { main: '#e8bb5e' },
        text: { primary: '#e4e8ed', secondary: '#a9b2bd' },
        background: { default: '#15181c', paper: '#1d2127' },
        divider: '#373e47',
      },
    },
  },
  shape: { borderRadius: 5 },
  typography: {
    fontFamily: '"Segoe UI", system-ui, sans-serif',
    body1: { fontSize: '0.8125rem', lineHeight: 1.45 },
    body2: { fontSize: '0.8125rem' },
    h6: { fontSize: '1rem', fontWeight: 600 },
    button: { textTransform: 'none', fontWeight: 500 },
  },
  // Animation is slow over Remote Desktop.
  transitions: { create: () => 'none' },
  components: {
    MuiButtonBase: { defaultProps: { disableRipple: true } },
    MuiButton: {
      defaultProps: { size: 'small', disableElevation: true },
      styleOverrides: {
        root: { minWidth: 0, padding: '2px 8px', whiteSpace: 'nowrap' },
        contained: { paddingInline: 14 },
        startIcon: { marginRight: 4 },
        endIcon: { marginLeft: 0 },
      },
    },
    MuiIconButton: small,
    MuiCard: { defaultProps: { variant: 'outlined' } },
    MuiChip: {
      defaultProps: { size: 'small', variant: 'outlined' },
      styleOverrides: { root: { flex: 'none', fontSize: '0.75rem' } },
    },
    MuiMenuItem: { defaultProps: { dense: true } },
    MuiTableSortLabel: {
      styleOverrides: { root: { minWidth: 0, minHeight: 24 }, icon: { fontSize: 14, marginInline: 2 } },
    },
    MuiCheckbox: {
      defaultProps: { size: 'small', disableRipple: true },
      styleOverrides: { root: { padding: 4 } },
    },
    MuiFormControlLabel: { styleOverrides: { root: { margin: 0 } } },
    MuiFormHelperText: { styleOverrides: { root: { marginInline: 2 } } },
    MuiSvgIcon: { styleOverrides: { root: { fontSize: 18 } } },
    MuiTextField: {
      defaultProps: { size: 'small', fullWidth: true, autoComplete: 'off', spellCheck: false },
    },
    MuiInputLabel: { defaultProps: { shrink: true }, styleOverrides: { root: { fontSize: '0.9375rem' } } },
    MuiOutlinedInput: {
      defaultProps: { notched: true },
      styleOverrides: { notchedOutline: { fontSize: '0.9375rem' } },
    },
    MuiAutocomplete: small,
    MuiToggleButton: {
      styleOverrides: {
        root: {
          padding: '2px 8px',
          fontSize: '0.8125rem',
          color: 'var(--mui-palette-text-secondary)',
          whiteSpace: 'nowrap',
        },
      },
    },
    MuiTabs: { styleOverrides: { root: { minHeight: 38 } } },
    MuiTab: {
      styleOverrides: { root: { minHeight: 38, minWidth: 0, padding: '0 12px', fontSize: '0.8125rem' } },
    },
    MuiMenu: { defaultProps: { transitionDuration: 0 } },
    MuiDialog: { defaultProps: { transitionDuration: 0 } },
    MuiPaper: { styleOverrides: { root: { backgroundImage: 'none' } } },
    MuiAlert: {
      styleOverrides: { root: { padding: '0 12px' }, action: { alignItems: 'center', paddingTop: 0 } },
    },
  },
});
