import { loginAttributes } from '../../config/integrations';
import { Bitset } from '../../directory/bitset';
import { describeAssumption, type Assumptions } from '../../filters/settings';
import { type DryRun, type DryRunNode, ROOT_NODE } from '../../importers/dry-run/dry-run';
import { attributeKey, distinctAttributes } from '../../ldap/syntax/attribute';
import { sameText } from '../../ldap/values/text';
import { RecentResults } from '../../common/cache';
import { joinWords } from '../../text/words';
import { describeDoubts } from '../doubts/doubts';
import { hierarchyNameOf } from '../logins';
import type { Preview } from '../preview';
import { Reasons } from '../reasons/reason';
import { UNMATCHED } from './accounts';
import { type Fit, nearestTo, switchedIn, type Trial } from './fit';
import type { Matching } from './matching';

/** One combination of the assumptions, with the entries on which the two differ under it. */
export interface TrialResult extends Trial {
  readonly differing: Bitset;
}

export type EntryListName = 'clientOnly' | 'previewOnly' | 'otherLineage';

export interface UnknownNode extends DryRunNode {
  /** The path of its parent in the nesting, spelled as a lineage is. */
  readonly place: string;
}

/** How a dry run and a preview compare. */
export class Reconciliation implements Record<EntryListName, Bitset> {
  readonly clientOnly: Bitset;
  readonly previewOnly: Bitset;
  /** Synced by both. */
  readonly shared: Bitset;
  /** Those of them that the client puts in another place. */
  readonly otherLineage: Bitset;
  /** The nodes that match no entry. */
  readonly notInExport: Int32Array;
  private readonly nodeOfEntry: Int32Array;
  private readonly reasons: Reasons;
  private readonly reasonsUnder: RecentResults<Assumptions, Reasons>;

  constructor(
    private readonly dryRun: DryRun,
    readonly preview: Preview,
    { entryOfNode, synced }: Matching,
    private readonly trials: readonly TrialResult[],
    readonly fit: Fit,
    previewUnder: (readings: Assumptions) => Preview,
  ) {
    this.clientOnly = synced.without(preview.synced);
    this.previewOnly = preview.synced.without(synced);
    this.shared = synced.and(preview.synced);
    this.reasons = new Reasons(preview);
    this.reasonsUnder = new RecentResults((readings) => new Reasons(previewUnder(readings)), trials.length);
    this.nodeOfEntry = new Int32Array(preview.directory.size);
    const unknown = new Bitset(dryRun.size);
    for (let node = ROOT_NODE + 1; node < dryRun.size; node++) {
      if (entryOfNode[node] === UNMATCHED) unknown.add(node);
      else this.nodeOfEntry[entryOfNode[node]] = node;
    }
    this.notInExport = unknown.toArray();
    this.otherLineage = this.findOtherLineages();
  }

  get agrees(): boolean {
    return this.clientOnly.isEmpty() && this.previewOnly.isEmpty();
  }

  /** What makes the comparison less sure, in whole sentences. */
  get cautions(): string[] {
    const { dryRun, preview } = this;
    const { directory, integration, root } = preview;
    const [theirs, ours] = [dryRun.name(ROOT_NODE), directory.tree.name(root)];
    const cautions: string[] = [];
    const logins = loginAttributes(integration).filter((name) =>
      dryRun.attributeKeys.has(attributeKey(name)),
    );
    const unread = logins.filter((name) => !dryRun.keeps(attributeKey(name)));
    if (unread.length > 0)
      cautions.push(
        `The login changed after the dry run was opened. Open it again to match people by ${joinWords(unread, 'and')}.`,
      );
    const names = (integration.classRows ?? []).flatMap(({ nameAttribute }) => nameAttribute ?? []);
    const lacking = distinctAttributes([...logins, ...names]).filter(
      (name) => directory.coverage(name) === 'not-exported',
    );
    if (lacking.length > 0)
      cautions.push(
        `The dry run identifies entries by ${joinWords(lacking, 'and')}, which the export lacks, so some may not be matched.`,
      );
    if (theirs && ours && !sameText(theirs, ours) && !sameText(theirs, hierarchyNameOf(preview, root)))
      cautions.push(`The dry run starts at ${theirs}, but the preview at ${ours}. Check the root.`);
    if (2 * this.notInExport.length > dryRun.size)
      cautions.push(
        'Most of the dry run is not in the export, so the comparison says little. Check that both are of one directory.',
      );
    return cautions;
  }

  /** For an entry that the client synced. */
  clientLineage(entry: number): string {
    return this.dryRun.lineage(this.nodeOfEntry[entry]);
  }

  unknownNode(node: number): UnknownNode {
    const { dryRun } = this;
    let place = '/';
    for (let at = dryRun.parent(node); at !== ROOT_NODE; at = dryRun.parent(at))
      place = `/${dryRun.name(at)}${place}`;
    return { ...dryRun.node(node), place };
  }

  /** Why an entry is on one of the lists, as a clause. */
  why(entry: number): string {
    const { preview, reasons } = this;
    if (this.otherLineage.has(entry))
      return `the client puts it in ${this.clientLineage(entry)}, and the preview in ${preview.lineageOf(entry)}`;
    const explanation = this.byAssumptions(entry) ?? this.byGaps(entry) ?? this.byContainer(entry);
    return this.clientOnly.has(entry)
      ? `in the preview, ${reasons.of(entry).text}; ${explanation ?? 'Filtree cannot explain why the client synced it'}`
      : (explanation ??
          'it passes every filter in the preview, and Filtree cannot explain why the client left it out');
  }

  /** Explains a difference by the assumptions that fit the dry run. It names only those that matter for this entry. */
  private byAssumptions(entry: number): string | undefined {
    const present = this.preview.settings.readings;
    const needed = switchedIn(this.fit.nearest, present);
    const isOnTheWay = (readings: Assumptions): boolean =>
      switchedIn(readings, present).every((label) => needed.includes(label));
    const agreeing = this.trials
      .filter(({ readings, differing }) => !differing.has(entry) && isOnTheWay(readings))
      .map(({ readings }) => readings);
    if (!agreeing.includes(this.fit.nearest)) return undefined;
    const readings = nearestTo(present, agreeing);
    const agreement = `the two agree if ${joinWords(switchedIn(readings, present).map(describeAssumption), 'and')}`;
    if (this.clientOnly.has(entry)) return agreement;
    const reasons = this.reasonsUnder.of(readings);
    return reasons.preview.synced.has(entry) ? agreement : `${reasons.of(entry).text}; ${agreement}`;
  }

  private byGaps(entry: number): string | undefined {
    const doubts = this.preview.doubts.filter(({ reading }) => !reading);
    if (!doubts.some(({ entries }) => entries.has(entry))) return undefined;
    const { uncertain, notExported } = this.reasons.row(entry, doubts);
    return describeDoubts(uncertain, notExported);
  }

  private byContainer(entry: number): string | undefined {
    const { preview, previewOnly } = this;
    let top = entry;
    while (previewOnly.has(preview.parentAfter(top))) top = preview.parentAfter(top);
    return top === entry || !previewOnly.has(entry)
      ? undefined
      : `it is in ${preview.directory.tree.name(top)}, which the client left out too`;
  }

  private findOtherLineages(): Bitset {
    const { dryRun, preview } = this;
    const found = new Bitset(preview.directory.size);
    // Siblings are consecutive, so nearly every entry has the answer of the one before.
    let last = { code: -1, parent: -1, differs: false };
    for (const entry of this.shared.toArray()) {
      const code = dryRun.lineageCode(this.nodeOfEntry[entry]);
      if (code < 0) continue;
      const parent = preview.parentAfter(entry);
      if (code !== last.code || parent !== last.parent)
        last = { code, parent, differs: !sameText(this.clientLineage(entry), preview.lineageOf(entry)) };
      if (last.differs) found.add(entry);
    }
    return found;
  }
}
