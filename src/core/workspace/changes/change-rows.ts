import { Bitset } from '../../directory/bitset';
import { groupBy } from '../../common/group-by';
import { movedBetween } from '../../preview/transforms/arrival';
import type { Comparison } from '../../preview/changes/comparison';
import type { Cause } from '../../preview/changes/cause';
import { type Direction, Explanations } from '../../preview/changes/explanations';
import { csv } from '../../preview/csv/csv';
import type { Change } from '../../preview/changes/difference';
import type { Preview } from '../../preview/preview';
import type { Span } from '../../text/span';
import { type Breakdown, breakdownOf } from '../views/breakdown';
import { type ChangeCount, countChange } from './change-counts';
import { EntryRows, type ListedEntry, type RowWindow, windowOf } from '../views/entry-rows';
import { inListOrder, narrowed } from '../views/entry-query';
import type { Narrowing } from '../views/narrowing';

export interface BranchChange extends ChangeCount {
  /** Its number in the later export. A branch that only the earlier export has gets `~number`, which is negative. */
  readonly entry: number;
  readonly name: string;
  /** 0 for the topmost. */
  readonly depth: number;
}

export interface ChangeQuery {
  readonly usersOnly: boolean;
  /** Only what lies below this branch, numbered as in `BranchChange`. */
  readonly branch?: number;
  /** Entries that only move in the hierarchy are listed only if this is `moved`. */
  readonly only?: Direction | 'moved';
  readonly cause?: Cause;
  readonly narrowings?: readonly Narrowing[];
}

/** Its `entry` is negative where it cannot be opened, because the later export has no verdict on it. */
export interface ChangedEntry extends ListedEntry {
  readonly change: Direction | 'moved';
  /** In whole sentences. */
  readonly cause: string;
}

export interface ChangeByCause extends ChangeCount {
  readonly cause: Cause;
}

const MAX_BRANCHES = 200;

/** A comparison, as the counts, lists and rows that the Changes tab shows. */
export class ChangeRows {
  private readonly explanations: Explanations;
  private readonly before?: EntryRows;
  private readonly after?: EntryRows;
  private latest?: { key: string; entries: Int32Array };

  /** `shown` has the rows of the page's own preview, which are used where that is the later side. */
  constructor(
    readonly comparison: Comparison,
    shown?: EntryRows,
  ) {
    const rowsOf = (preview?: Preview): EntryRows | undefined =>
      preview && (preview === shown?.preview ? shown : new EntryRows(preview, shown));
    [this.before, this.after] = [rowsOf(comparison.before.preview), rowsOf(comparison.after.preview)];
    this.explanations = new Explanations(comparison);
  }

  /** The entries that stay synced, but arrive at another place in the hierarchy. */
  moved({ usersOnly }: Pick<ChangeQuery, 'usersOnly'>): Bitset {
    const { before, after, entries, match } = this.comparison;
    if (match || !before.preview || !after.preview) return new Bitset(after.directory.size);
    const moved = movedBetween(before.preview, after.preview).without(entries.gained.or(entries.lost));
    return usersOnly ? moved.and(after.preview.kinds.entries.user) : moved;
  }

  total(query: ChangeQuery): ChangeCount {
    return countChange(this.changeFor(query));
  }

  causes(query: ChangeQuery): ChangeByCause[] {
    const counts = new Map<Cause, { cause: Cause; gained: number; lost: number }>();
    for (const direction of ['lost', 'gained'] as const) {
      for (const entry of this.changeFor(query)[direction].toArray()) {
        const cause = this.explanations.causeOf(direction, entry);
        const count = counts.get(cause) ?? { cause, gained: 0, lost: 0 };
        count[direction]++;
        counts.set(cause, count);
      }
    }
    return [...counts.values()].sort((one, other) => other.lost - one.lost || other.gained - one.gained);
  }

  /** The branches in which something changed, each with all that lies below it, in the order of a tree. */
  branches(query: ChangeQuery): BranchChange[] {
    const { before, after } = this.comparison;
    const [was, is] = [before.directory.tree, after.directory.tree];
    const { gained, lost } = this.changeFor(query);
    const idOf = (earlier: number): number =>
      this.comparison.laterOf(earlier) < 0 ? ~earlier : this.comparison.laterOf(earlier);
    const parentOf = (id: number): number => (id < 0 ? idOf(was.parent(~id)) : is.parent(id));
    const roots = [before.preview && idOf(before.preview.root), after.preview?.root].filter(
      (root) => root !== undefined,
    );
    const topmost = Math.min(...roots.filter((root) => root >= 0), Infinity);
    const changed = [...new Set([...is.parents, ...Array.from(was.parents, idOf)])]
      .filter((entry) => (entry < 0 ? !roots.includes(entry) : entry > topmost))
      .map((entry) => {
        const [earlier, later] = this.spansBelow(entry);
        return { entry, gained: gained.count(later), lost: lost.count(earlier) };
      })
      .filter((branch) => branch.gained + branch.lost > 0)
      .sort((one, other) => other.gained + other.lost - one.gained - one.lost || one.entry - other.entry)
      .slice(0, MAX_BRANCHES);
    const shown = new Set(changed.map(({ entry }) => entry));
    const below = groupBy(changed, ({ entry }) => (shown.has(parentOf(entry)) ? parentOf(entry) : undefined));
    const level = (parent: number | undefined, depth: number): BranchChange[] =>
      (below.get(parent) ?? []).flatMap(({ entry, ...counts }) => [
        { entry, ...counts, name: entry < 0 ? was.name(~entry) : is.name(entry), depth },
        ...level(entry, depth + 1),
      ]);
    return level(undefined, 0);
  }

  /** Lost entries are counted by the values that they had before. */
  breakdown(query: ChangeQuery, attribute: string, limit: number): Breakdown | undefined {
    const { gained, lost } = this.changeFor(query);
    const [before, after] = [this.before?.preview, this.after?.preview];
    const only = after ?? before;
    if (!this.comparison.match) return only && breakdownOf(only, attribute, [gained, lost], limit);
    const parts = [
      before && breakdownOf(before, attribute, [new Bitset(lost.size), lost], limit),
      after && breakdownOf(after, attribute, [gained, new Bitset(gained.size)], limit),
    ].filter((part) => part !== undefined);
    const byLabel = new Map(parts.flatMap(({ rows }) => rows).map((row) => [row.label.toLowerCase(), row]));
    const rows = Array.from(byLabel.values(), (row) => {
      const counts = countChange(this.selected({ ...query, narrowings: [row.narrowing] }));
      return { ...row, counts: [counts.gained, counts.lost] as const };
    });
    return {
      rows,
      more: Math.max(0, ...parts.map(({ more }) => more)),
      overlaps: parts.some(({ overlaps }) => overlaps),
    };
  }

  rows(query: ChangeQuery, span: Span): RowWindow<ChangedEntry> {
    return windowOf(this.listed(query), span, (id) => this.row(id, query));
  }

  /** The same rows as CSV, in chunks. */
  csv(query: ChangeQuery): Generator<string> {
    const { comparison } = this;
    const verdictIn = (rows: EntryRows | undefined, entry: number): string =>
      entry < 0 ? 'not in the export' : (rows?.preview.standingOf(entry) ?? 'outside');
    return csv(
      ['dn', 'name', 'kind', 'change', 'verdict before', 'verdict after', 'reason'],
      this.listed(query),
      (id) => {
        const { dn, name, kind, change, cause } = this.row(id, query);
        const [earlier, later] = id < 0 ? [~id, comparison.laterOf(~id)] : [comparison.earlierOf(id), id];
        return [dn, name, kind, change, verdictIn(this.before, earlier), verdictIn(this.after, later), cause];
      },
    );
  }

  /** A lost entry has the id `~number`, with its earlier number. */
  private row(id: number, { only }: ChangeQuery): ChangedEntry {
    const { before, after } = this;
    const later = id < 0 ? this.comparison.laterOf(~id) : id;
    const row = after && later >= 0 ? after.row(later) : before && { ...before.row(~id), entry: -1 };
    if (!row) throw new Error('A changed entry is in neither preview.');
    if (only === 'moved') {
      const [from, to] = [before, after].map((rows) => rows?.preview.lineageOf(id));
      return { ...row, change: 'moved', cause: `Its place in the hierarchy changes from ${from} to ${to}.` };
    }
    const change = id < 0 ? 'lost' : 'gained';
    return { ...row, change, cause: this.explanations.explain(change, id < 0 ? ~id : id).reason };
  }

  /** Lost entries come first. The latest list is kept, since scrolling asks for it again and again. */
  private listed(query: ChangeQuery): Int32Array {
    const key = JSON.stringify(query);
    if (this.latest?.key === key) return this.latest.entries;
    const { gained, lost } = this.selected(query);
    const ordered = (rows: EntryRows | undefined, entries: Bitset): Int32Array =>
      rows && !entries.isEmpty() ? inListOrder(rows.preview, entries) : new Int32Array();
    const first = ordered(this.before, lost).map((entry) => ~entry);
    const second = ordered(this.after, gained);
    const entries = new Int32Array(first.length + second.length);
    entries.set(first);
    entries.set(second, first.length);
    this.latest = { key, entries };
    return entries;
  }

  /** The entries that match the query. If it asks for moved entries, they are returned as `gained`. */
  private selected(query: ChangeQuery): Change {
    const { branch, only, cause, narrowings = [] } = query;
    const change = this.changeFor(query);
    const [earlier, later] = branch === undefined ? [] : this.spansBelow(branch);
    const select = (direction: Direction, all: Bitset, rows?: EntryRows, span?: Span): Bitset => {
      if (!rows || (only && only !== direction && !(only === 'moved' && direction === 'gained')))
        return new Bitset(all.size);
      const entries = narrowed(rows.preview, span ? all.and(Bitset.ofSpan(all.size, span)) : all, narrowings);
      return cause
        ? Bitset.of(
            all.size,
            entries.toArray().filter((entry) => this.explanations.causeOf(direction, entry) === cause),
          )
        : entries;
    };
    return {
      gained: select('gained', only === 'moved' ? this.moved(query) : change.gained, this.after, later),
      lost: select('lost', change.lost, this.before, earlier),
    };
  }

  /** What lies below a branch in the earlier export, and in the later one. */
  private spansBelow(branch: number): [Span, Span] {
    const { before, after } = this.comparison;
    const earlier = branch < 0 ? ~branch : this.comparison.earlierOf(branch);
    const nothing = { start: 0, end: 0 };
    return [
      earlier < 0 ? nothing : before.directory.tree.descendants(earlier),
      branch < 0 ? nothing : after.directory.tree.descendants(branch),
    ];
  }

  private changeFor({ usersOnly }: ChangeQuery): Change {
    return usersOnly ? this.comparison.users : this.comparison.entries;
  }
}
