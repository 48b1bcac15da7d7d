import { InputError } from '../../common/errors';
import {
  BLANK_ROW,
  type BuilderGroup,
  type BuilderItem,
  type BuilderRow,
  fromBuilder,
  isUnfinished,
  toBuilder,
} from './builder';
import { tryParseFilter } from '../syntax/parse';
import { printFilter } from '../syntax/print';

/** The builder's rows, and the filter's text. The rows are kept because the text cannot hold unfinished ones. */
export interface BuilderState {
  readonly text: string;
  readonly rows: BuilderGroup;
  /** While the text cannot be read, the rows are those of the last text that could. */
  readonly isReadable: boolean;
}

const BLANK_GROUP: BuilderGroup = { kind: 'group', mode: 'all', items: [BLANK_ROW] };

export function unfinishedRows(item: BuilderItem): BuilderRow[] {
  return item.kind === 'group' ? item.items.flatMap(unfinishedRows) : isUnfinished(item) ? [item] : [];
}

/** A row after a change, which remembers what it said for as long as it is unfinished. */
export function changedRow(before: BuilderRow, after: BuilderRow): BuilderRow {
  const finished = isUnfinished(before) ? before.lastFinished : before;
  return {
    ...after,
    lastFinished: isUnfinished(after) && finished && fromBuilder(finished) ? finished : undefined,
  };
}

function asWritten(item: BuilderItem): BuilderItem {
  return item.kind === 'group' ? { ...item, items: item.items.map(asWritten) } : (item.lastFinished ?? item);
}

function textOf(rows: BuilderGroup): string {
  const filter = fromBuilder(asWritten(rows));
  return filter ? printFilter(filter) : '';
}

/** The state after the text was changed outside the builder. Rows that were begun and never written stay, below the others. */
export function withFilterText(text: string, earlier = BLANK_GROUP): BuilderState {
  const filter = text.trim() === '' ? undefined : tryParseFilter(text);
  if (filter instanceof InputError) return { text, rows: earlier, isReadable: false };
  const begun = unfinishedRows(earlier).filter(({ lastFinished }) => !lastFinished);
  const rows = filter
    ? toBuilder(filter)
    : { ...BLANK_GROUP, items: begun.length > 0 ? [] : BLANK_GROUP.items };
  return { text, rows: { ...rows, items: [...rows.items, ...begun] }, isReadable: true };
}

/** The state after a change in the builder. Every finished row is in the text, which is reformatted only if it changes. */
export function withRows(state: BuilderState, rows: BuilderGroup): BuilderState {
  const text = textOf(rows);
  return { text: text === textOf(state.rows) ? state.text : text, rows, isReadable: true };
}
