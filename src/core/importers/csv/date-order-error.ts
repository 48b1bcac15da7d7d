import { InputError } from '../../errors';

// It stands apart from the reading of dates, so that the page can fetch that code only when a CSV needs it.

/** No date in the file tells day from month, so the user must. */
export class DateOrderError extends InputError {
  constructor(
    readonly example: string,
    line: number,
  ) {
    super(`No date in this file shows whether "${example}" has the day or the month first.`, { line });
  }
}
