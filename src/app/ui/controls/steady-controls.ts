import {
  Button,
  type ButtonProps,
  Checkbox,
  type CheckboxProps,
  IconButton,
  type IconButtonProps,
} from '@mui/material';
import { steady } from '../steady';

// MUI's own, for the places that each keystroke draws again.
export const SteadyButton = steady<ButtonProps>(Button);
export const SteadyIconButton = steady<IconButtonProps>(IconButton);
export const SteadyCheckbox = steady<CheckboxProps>(Checkbox);
