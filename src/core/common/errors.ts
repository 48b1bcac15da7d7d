/** A place in a file, counted from 1. */
export interface Position {
  readonly line: number;
  readonly column?: number;
}

/** Input that cannot be used. The message is written for the user and leaves the place to `position`. */
export class InputError extends Error {
  constructor(
    message: string,
    public position?: Position,
  ) {
    super(message);
  }

  /** Gives the error a place, unless the code that threw it knew one. */
  at(position: Position): this {
    this.position ??= position;
    return this;
  }
}

/** Input past one of the documented limits. The message names the limit. */
export class LimitError extends InputError {}

/** What `make` gives, or the `InputError` that it throws. */
export function attempt<Result>(make: () => Result): Result | InputError {
  try {
    return make();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** One line for the user, with the file and the place where they are known. */
export function describeError(error: unknown, file?: string): string {
  const position = error instanceof InputError ? error.position : undefined;
  const column = position?.column === undefined ? '' : `, column ${position.column}`;
  const place = [file, position && `line ${position.line}${column}`].filter(Boolean).join(', ');
  const message = error instanceof Error ? error.message : String(error);
  return place ? `${place}: ${message}` : message;
}
