// Each row of a list with its result, for the page's table, the command's messages and the CSV.
import { csv } from '../../preview/csv/csv';
import { Reasons } from '../../preview/reasons/reason';
import { counted, joinWords, MOST_WORDS } from '../../text/words';
import type { ListCheck, Warning } from './check-list';
import { Finder } from './finder';
import { isSkipped, type ListRow, type PeopleList, type RowStatus } from './list';
import { membersOf } from './members';
import { nearNames } from './near-names';
import { textOf } from './rows';

/** Nobody reads more suggestions than this, and each takes a thousand look-ups. */
const MAX_ROWS_WITH_SUGGESTIONS = 1000;
const MAX_CANDIDATES = 20;

const STATUS_WORDS: Partial<Record<RowStatus, string>> = {
  conflict: 'in conflict',
  header: 'skipped (header)',
  title: 'skipped (title)',
  total: 'skipped (total)',
  'no name': 'skipped (no name)',
  'other sheet': 'skipped (sheet without people)',
};

export interface RowResult {
  /** `synced`, `not synced`, `not found`, `repeat` and so on. */
  readonly result: string;
  /** The entry that the row was found to mean. */
  readonly entry?: number;
  /** It was found under another spelling, or after the user's correction. */
  readonly isReadAs: boolean;
  /** Why the row has this result, in whole sentences. It is empty where there is nothing to add. */
  readonly reason: string;
  readonly warnings: readonly Warning[];
  /** For a row that was not checked: whom it may mean. */
  readonly candidates: readonly number[];
}

/** Puts the rows of a checked list into words. Make one for each output, since it counts the suggestions that it gives. */
export class ListResults {
  readonly reasons: Reasons;
  private readonly finder: Finder;

  private readonly suggested = new Map<ListRow, readonly number[]>();

  constructor(readonly check: ListCheck) {
    this.finder = new Finder(check.preview.directory);
    this.reasons = new Reasons(check.preview);
  }

  of(row: ListRow): RowResult {
    const { check } = this;
    const { status, entries } = row;
    const entry = status === 'found' || status === 'repeat' ? entries.at(0) : undefined;
    const common = {
      entry,
      isReadAs: entry !== undefined && Boolean(row.match?.isLoose || row.isCorrected),
      warnings: check.warningsOf(row),
    };
    if (entry === undefined || status === 'repeat') {
      const hasReason = status !== 'repeat' && status !== 'struck out' && !isSkipped(row);
      const reason = hasReason ? (row.why ?? this.whyUnchecked(row)) : '';
      return {
        ...common,
        result: STATUS_WORDS[status] ?? status,
        reason,
        candidates: hasReason ? this.candidatesFor(row) : [],
      };
    }
    const isSynced = check.preview.synced.has(entry);
    const reason = isSynced ? (check.switchedOff ?? this.describeMembers(entry)) : this.whyLeftOut(entry);
    return {
      ...common,
      result: isSynced && !check.switchedOff ? 'synced' : 'not synced',
      reason,
      candidates: [],
    };
  }

  /** `Did you mean Eva Vance (evance)?`, or nothing. */
  suggestionFor(row: ListRow): string {
    const names =
      row.status === 'not found' && !row.why
        ? this.candidatesFor(row).map((entry) => this.nameOf(entry))
        : [];
    return names.length > 0 ? `Did you mean ${joinWords(names, 'or')}?` : '';
  }

  nameOf(entry: number): string {
    const { directory } = this.finder;
    const account = directory.read(entry, 'sAMAccountName').values.at(0);
    return `${directory.tree.name(entry)}${account ? ` (${account})` : ''}`;
  }

  private whyUnchecked({ entries }: ListRow): string {
    if (entries.length === 0) return 'Nobody in the export matches.';
    const names = entries.map((entry, at) => (at < MOST_WORDS ? this.nameOf(entry) : ''));
    return `It matches ${joinWords(names, 'and')}.`;
  }

  private whyLeftOut(entry: number): string {
    const { text } = this.reasons.of(entry);
    return `${text[0].toUpperCase()}${text.slice(1).replace(/\.$/, '')}.`;
  }

  private describeMembers(entry: number): string {
    const members = membersOf(this.finder.directory, entry)?.users;
    if (!members?.length) return '';
    const marked = members.filter((member) => this.check.marksOf(member).length > 0).length;
    return `It has ${counted(members.length, 'member')}${marked > 0 ? `, of whom ${marked} may get no alert` : ''}.`;
  }

  private candidatesFor(row: ListRow): readonly number[] {
    if (row.entries.length > 0 || row.why) return row.entries.slice(0, MAX_CANDIDATES);
    if (!this.suggested.has(row) && this.suggested.size < MAX_ROWS_WITH_SUGGESTIONS)
      this.suggested.set(row, nearNames(this.finder, row.match?.text ?? row.given));
    return this.suggested.get(row) ?? [];
  }
}

export interface NamedList {
  /** The list's file, or what the page calls it. */
  readonly name: string;
  readonly list: PeopleList;
  readonly results: ListResults;
}

const CSV_HEADER = [
  'List',
  'Sheet',
  'Row',
  'On the list',
  'Result',
  'As expected',
  'Name',
  'Account',
  'Details',
  'Whole row',
  'DN',
];

/** Every row of the lists with its result, in chunks. */
export function* listsCsv(lists: readonly NamedList[]): Generator<string> {
  for (const [at, { name, list, results }] of lists.entries()) {
    const { check } = results;
    const { directory } = check.preview;
    const cellsOf = (index: number): string[] => {
      const row = check.list.rows[index];
      const { result, entry, reason, warnings } = results.of(row);
      const details = [reason, results.suggestionFor(row), ...warnings.map(({ text }) => text)];
      const isChecked = row.status === 'found';
      const [own, account, dn] =
        entry === undefined
          ? ['', '', '']
          : [
              directory.tree.name(entry),
              directory.read(entry, 'sAMAccountName').values.at(0) ?? '',
              directory.tree.dn(entry),
            ];
      const expected = isChecked ? (check.isBroken(row) ? 'no' : 'yes') : '';
      return [
        name,
        list.parts[row.part].sheet ?? '',
        `row ${row.line}`,
        row.given,
        result,
        expected,
        own,
        account,
        details.filter(Boolean).join(' '),
        row.source ? textOf(row.source) : row.given,
        dn,
      ].map((cell) => cell.replace(/\s*\n\s*/g, ' '));
    };
    const chunks = csv(CSV_HEADER, Int32Array.from(check.list.rows.keys()), cellsOf);
    // The first chunk is the header, which only the first list needs.
    if (at > 0) chunks.next();
    yield* chunks;
  }
}
