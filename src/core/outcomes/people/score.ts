/** What a list asks for its people. */
export type Expectation = 'synced' | 'not-synced';

export interface Score {
  /** The people whose result is the expected one: the 38 of "38 of 40". */
  readonly met: number;
  /** The people whose result is the other one. */
  readonly broken: number;
  /** The rows that are not found, ambiguous or in conflict. */
  readonly misfits: number;
  /** All three together. */
  readonly total: number;
  /** The rows that have a warning, and the warnings about the whole list. */
  readonly warnings: number;
  /** Why nobody on the list is sent, whatever the filters say. It is a whole sentence. */
  readonly switchedOff?: string;
}
