import CalendarMonth from '@mui/icons-material/CalendarMonth';
import { IconButton } from '@mui/material';
import { type ReactNode, useRef } from 'react';
import { type Day, FIRST_DAY, LAST_DAY } from '../../../../core/ldap/values/calendar';

interface DayPickerProps {
  readonly label: string;
  readonly day?: Day;
  readonly onPick: (day: Day) => void;
}

/** A button that opens the browser's own calendar, for a field that also takes typed text. */
export function DayPicker({ label, day = '', onPick }: DayPickerProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <IconButton edge="end" aria-label={label} title={label} onClick={() => input.current?.showPicker()}>
        <CalendarMonth />
      </IconButton>
      <input
        ref={input}
        className="visually-hidden"
        type="date"
        tabIndex={-1}
        aria-hidden
        min={FIRST_DAY}
        max={LAST_DAY}
        value={day}
        onChange={({ target }) => target.value && onPick(target.value)}
      />
    </>
  );
}
