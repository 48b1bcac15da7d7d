import type { Bitset } from '../../directory/bitset';
import type { AttributeValues } from '../../directory/directory';
import type { NodePath } from '../../filters/path';
import { displayValue } from '../../ldap/values/display';
import type { Doubt } from '../../preview/doubts/doubts';
import type { Counts, Preview, Verdict } from '../../preview/preview';
import { type EntryRow, Reasons } from '../../preview/reasons/reason';
import { type Trace, traceEntry } from '../../preview/reasons/trace';
import type { Span } from '../../text/span';
import { formatCount } from '../../text/words';
import { collecting, type Steps } from '../questions/answers';
import { Containers } from './branches';
import { entriesFor, type EntryQuery, inListOrder } from './entry-query';

export interface Summary {
  readonly counts: Counts;
  readonly rootDn: string;
  readonly rootName: string;
  readonly outside: number;
}

export interface ListedEntry extends Omit<EntryRow, 'verdict'> {
  readonly verdict: Verdict | 'outside';
  /** The name of its branch, with that of the branch above if the name is not unique. */
  readonly place: string;
  readonly account: string;
  /** Its values of the attributes that were asked for, as an admin would say them. */
  readonly cells: readonly string[];
}

/** The rows of a long list from `start` on. */
export interface RowWindow<Row> {
  readonly total: number;
  readonly start: number;
  readonly rows: readonly Row[];
}

export interface EntryDetail extends ListedEntry {
  readonly trace?: Trace;
  readonly attributes: readonly (AttributeValues & { readonly count: number })[];
}

const MAX_VALUES_IN_CELL = 20;
/** A group of 100,000 is counted, not sent. */
const MAX_VALUES_SENT = 200;

/** One preview, as the counts, lists and rows that are shown of it. */
export class EntryRows {
  readonly reasons: Reasons;
  readonly containers: Containers;
  private hasDoubts = false;
  private latest?: { key: string; entries: Int32Array };

  constructor(
    readonly preview: Preview,
    earlier?: EntryRows,
  ) {
    this.reasons = new Reasons(preview);
    this.containers =
      earlier?.containers.kinds === preview.kinds
        ? earlier.containers
        : new Containers(preview.directory, preview.kinds);
  }

  /** Finds the uncertain entries. Until it has run no row is marked as uncertain, so that a list never delays a count. */
  *findDoubts(): Steps<readonly Doubt[]> {
    const doubts = yield* collecting(this.preview.doubtSteps());
    this.hasDoubts = true;
    return doubts;
  }

  /** The doubts, or none as long as `findDoubts` has not ended. */
  get knownDoubts(): readonly Doubt[] {
    return this.hasDoubts ? this.preview.doubts : [];
  }

  summary(): Summary {
    const { preview } = this;
    return {
      counts: preview.counts(),
      rootDn: preview.directory.tree.dn(preview.root),
      rootName: this.reasons.checker.rootName,
      outside: preview.outside,
    };
  }

  /** The latest list is kept, since scrolling asks for it again and again. */
  ordered(key: string, entries: () => Bitset, sort?: EntryQuery['sort']): Int32Array {
    if (this.latest?.key !== key) this.latest = { key, entries: inListOrder(this.preview, entries(), sort) };
    return this.latest.entries;
  }

  matching(query: EntryQuery): Int32Array {
    return this.ordered(
      JSON.stringify(query),
      () => entriesFor(this.preview, this.containers, query),
      query.sort,
    );
  }

  /** The users in a branch. */
  usersAt(path: NodePath): Bitset {
    const { root, inScope, kinds } = this.preview;
    return this.containers.within(root, path).and(inScope).and(kinds.entries.user);
  }

  private cell(entry: number, attribute: string): string {
    const { name, syntax, values, lost } = this.preview.directory.read(entry, attribute);
    const shown = values
      .slice(0, MAX_VALUES_IN_CELL)
      .map((value) =>
        name === 'distinguishedName'
          ? value
          : displayValue(name, syntax, value, this.preview.settings.timeZone),
      );
    const rest = values.length > shown.length ? [`${formatCount(values.length - shown.length)} more`] : [];
    return [...shown, ...rest, ...(lost ? ['(unknown in this export)'] : [])].join('; ');
  }

  row(entry: number, columns: readonly string[] = []): ListedEntry {
    const { preview } = this;
    const { tree } = preview.directory;
    const row = this.reasons.row(entry, this.knownDoubts);
    return {
      ...row,
      verdict: preview.standingOf(entry),
      place: this.containers.distinctName(tree.parent(entry)),
      account: preview.directory.read(entry, 'sAMAccountName').values.at(0) ?? '',
      cells: columns.map((attribute) => this.cell(entry, attribute)),
    };
  }

  detail(entry: number): EntryDetail | undefined {
    const { preview } = this;
    if (entry >= preview.directory.size) return undefined;
    const trace = preview.isBelowRoot(entry) ? traceEntry(this.reasons, entry) : undefined;
    const attributes = preview.directory
      .readAll(entry)
      .map((read) => ({ ...read, values: read.values.slice(0, MAX_VALUES_SENT), count: read.values.length }));
    return {
      ...this.row(entry),
      uncertain: trace?.uncertain ?? [],
      notExported: trace?.notExported ?? [],
      trace,
      attributes,
    };
  }
}

export function windowOf<Row>(
  entries: Int32Array,
  { start, end }: Span,
  rowOf: (entry: number) => Row,
): RowWindow<Row> {
  return { total: entries.length, start, rows: Array.from(entries.subarray(start, end), rowOf) };
}
