import { describeError, InputError } from '../core/common/errors';
import type { Directory } from '../core/directory/directory';
import type { Encoding } from '../core/text/encoding';
import { readHead } from '../core/importers/source';
import { describeMiss } from '../core/outcomes/people/identify';
import {
  isSkipped,
  isUnchecked,
  type ListRow,
  type PeopleList,
  type ReadList,
} from '../core/outcomes/people/list';
import { checkListSize, readListFile } from '../core/outcomes/people/list-file';
import { readList } from '../core/outcomes/people/read-list';
import type { ListResults } from '../core/outcomes/people/results';
import { describeColumns, describeTally, shortened, tallyOf } from '../core/outcomes/people/wording';
import { fileSource, inFile } from './files';
import { warn } from './output';

export interface ListFile extends PeopleList {
  readonly file: string;
}

export interface ListOptions {
  readonly encoding?: Encoding;
  readonly column?: string[];
}

export const COLUMN_OPTION = [
  '--column <heading|n>',
  'in a table, use only this column (can be repeated)',
] as const;

export async function openList(file: string, { encoding, column }: ListOptions): Promise<ListFile> {
  try {
    const source = await fileSource(file, checkListSize);
    const bytes = (await readHead(source.open(), source.size)).subarray(0, source.size);
    const { parts, guessedEncoding } = await readListFile(bytes, encoding);
    if (guessedEncoding)
      warn(
        `${file}: note: It is not Unicode, and was read as ${guessedEncoding}. If names look wrong, save it as UTF-8.`,
      );
    return { file, parts: parts.map((part) => ({ ...part, columns: column })) };
  } catch (error) {
    throw inFile(error, file);
  }
}

/**
 * Throws an `InputError` for a `--column` that no list has, because the wrong people would be
 * checked.
 */
export function readLists(
  directory: Directory,
  lists: readonly ListFile[],
  { column = [] }: ListOptions,
): ReadList[] {
  const read = lists.map((list) => {
    try {
      return readList(directory, list);
    } catch (error) {
      throw new InputError(describeError(error, list.file));
    }
  });
  const tables = read.flatMap((list) => list.tables);
  const unknown = column.find((name) => !tables.some(({ chosen }) => chosen.includes(name)));
  if (unknown === undefined) return read;
  const titles = [...new Set(tables.flatMap(({ columns }) => columns.map(({ title }) => title)))];
  throw new InputError(
    `No list has the column "${unknown}". ${titles.length > 0 ? `The columns are: ${titles.join('; ')}.` : 'None of them is a table.'}`,
  );
}

/** The place of a row, such as `staff.csv:4` or `staff.xlsx:North:4`. */
export function placeOf({ file, parts }: ListFile, { part, line }: ListRow): string {
  return [file, ...(parts.length > 1 ? [parts[part].sheet] : []), line].join(':');
}

/**
 * Says on standard error how the list was read, and names each row that was skipped, loosely
 * matched or not checked.
 */
export function accountFor(list: ListFile, results: ListResults): void {
  const { directory } = results.check.preview;
  const { rows, tables } = results.check.list;
  warn(`${list.file}: ${describeTally(tallyOf(results.check.list))}`);
  for (const table of tables.filter(({ columns }) => columns.length > 1 || !columns[0]?.isUsed)) {
    const hint = table.hasSeveralPeople
      ? ' Each row names several people. All of them are checked, unless you choose columns with --column.'
      : '';
    warn(`${list.file}: note: ${describeColumns(list, table)}${hint}`);
  }
  const skippedSheets = new Set(
    rows.filter(({ status }) => status === 'other sheet').map(({ part }) => list.parts[part].sheet),
  );
  for (const sheet of skippedSheets)
    warn(`${list.file}: note: The sheet "${sheet}" was skipped, as it names no people.`);
  for (const row of rows) {
    const say = (level: string, rest: string): void =>
      warn(`${placeOf(list, row)}: ${level}"${shortened(row.given)}" ${rest}`.trimEnd());
    if (isUnchecked(row)) say('', `${describeMiss(directory, row)} ${results.suggestionFor(row)}`);
    else if (isSkipped(row) && row.status !== 'other sheet') say('note: ', `was ${results.of(row).result}.`);
    else if (row.status === 'found' && row.match?.isLoose)
      say('note: ', `was read as ${results.nameOf(row.entries[0])}.`);
  }
}
