import type { Integration } from '../config/model';
import { Bitset } from '../directory/bitset';
import type { Directory } from '../directory/directory';
import { InputError } from '../common/errors';
import type { NodePath } from '../filters/path';
import type { AssumptionName, Settings } from '../filters/settings';
import { type Doubt, LOST_VALUE, NOT_EXPORTED, OtherScenarios, TRANSFORM } from './doubts/doubts';
import { type Kind, KINDS, type Kinds, kindsOf } from './kinds';
import { hierarchyNameOf } from './logins';
import { attributesBehind } from './doubts/not-exported';
import { Places } from './walk/places';
import { Plan, type Replacements, type Scope } from './walk/plan';
import { type Reshaping, reshapingOf } from './transforms/reshaping';
import { findRoot } from './walk/root';
import { Scenario, type ScenarioBase } from './scenario';
import { ExportGaps } from './doubts/export-gaps';
import { scopeBelow, type Walk } from './walk/walk';

export const VERDICTS = ['synced', 'dropped', 'cut off'] as const;
export type Verdict = (typeof VERDICTS)[number];
export type Counts = Readonly<Record<Kind, Readonly<Record<Verdict, number>>>>;

/** Who a config without errors would sync from a directory. What is costly is worked out on first use. */
export class Preview implements ScenarioBase {
  readonly root: number;
  readonly kinds: Kinds;
  readonly plan: Plan;
  readonly exportGaps: ExportGaps;
  /** The sync as it is previewed, and the other ways in which it could go. */
  readonly scenario: Scenario;
  readonly others: OtherScenarios;
  /** Who passes the filters, before any transform. */
  readonly walk: Walk;
  /** Absent where the config has no transforms. */
  readonly reshaping?: Reshaping;
  /** The entries that get a verdict: those below the root that are not implied. */
  readonly inScope: Bitset;
  /** The entries in scope that no transform would remove. */
  readonly syncable: Bitset;
  readonly synced: Bitset;
  private readonly lineages = new Map<number, string>();
  private foundDoubts?: Doubt[];
  private foundUncertain?: Bitset;
  private foundPlaces?: Places;

  /** Throws an `InputError` if the root is not in the directory, or is a user or a group. */
  constructor(
    readonly directory: Directory,
    readonly integration: Integration,
    readonly settings: Settings,
    replacements?: Replacements,
  ) {
    this.root = findRoot(directory, settings.root || integration.rootDn);
    this.kinds = kindsOf(directory, integration.classRows);
    const rootKind = this.kindOf(this.root);
    if (rootKind !== 'container' && rootKind !== 'other')
      throw new InputError(
        `The root ${directory.tree.dn(this.root)} is a ${rootKind}. Choose the OU or domain that it is in.`,
      );
    this.plan = new Plan(integration, { settings, syntaxOf: directory.syntaxOf }, replacements);
    this.exportGaps = new ExportGaps(directory);
    this.scenario = new Scenario(this, this.plan);
    this.others = new OtherScenarios(this, this.plan);
    this.walk = this.scenario.walk;
    this.inScope = Bitset.ofSpan(directory.size, directory.tree.descendants(this.root)).without(
      directory.implied,
    );
    this.reshaping = reshapingOf(directory, this.root, integration.transforms);
    this.syncable = this.reshaping ? this.inScope.without(this.reshaping.removed) : this.inScope;
    this.synced = this.walk.passed.and(this.syncable);
  }

  /** The entries that the filters keep and a transform removes. */
  get deleted(): Bitset {
    return this.walk.passed.and(this.inScope).without(this.synced);
  }

  get places(): Places {
    return (this.foundPlaces ??= new Places(this.directory, this.root, this.plan));
  }

  get syncedUsers(): Bitset {
    return this.synced.and(this.kinds.entries.user);
  }

  /** Exported entries that are neither the root nor below it. */
  get outside(): number {
    const { size, implied } = this.directory;
    return size - implied.count() - this.inScope.count() - Number(!implied.has(this.root));
  }

  get doubts(): readonly Doubt[] {
    return this.foundDoubts ?? [...this.doubtSteps()].flat();
  }

  /** Works the doubts out one cause at a time, so that a caller can pause between them. */
  *doubtSteps(): Generator<readonly Doubt[]> {
    const found: Doubt[] = [];
    for (const doubt of this.candidateDoubts()) {
      const entries = doubt.entries.and(doubt.cause === TRANSFORM ? this.inScope : this.syncable);
      const doubts = entries.isEmpty() ? [] : [{ ...doubt, entries }];
      found.push(...doubts);
      yield doubts;
    }
    this.foundDoubts = found;
  }

  private *candidateDoubts(): Generator<Doubt> {
    for (const { name, label, scenario } of this.others.readings())
      yield { cause: label, reading: name, entries: scenario.walk.passed.xor(this.walk.passed) };
    const { lostValues, notExported } = this.others.restingOnGaps();
    yield { cause: LOST_VALUE, entries: lostValues };
    if (notExported)
      yield { cause: NOT_EXPORTED, attributes: attributesBehind(this, notExported), entries: notExported };
    const { user, group } = this.kinds.entries;
    if (this.reshaping) yield { cause: TRANSFORM, entries: this.deleted.and(user.or(group)) };
  }

  get uncertain(): Bitset {
    return (this.foundUncertain ??= this.entriesOf(this.doubts));
  }

  /** The entries that are whose result depends on one assumption. */
  uncertainBy(reading: AssumptionName): Bitset {
    return this.entriesOf(this.doubts.filter((doubt) => doubt.reading === reading));
  }

  private entriesOf(doubts: readonly Doubt[]): Bitset {
    return doubts.reduce((all, { entries }) => all.or(entries), new Bitset(this.directory.size));
  }

  /** The number of entries of each kind with each verdict. */
  counts(among = this.inScope): Counts {
    const { reshaping, walk } = this;
    const reached = reshaping
      ? walk.reached.without(reshaping.removed.and(walk.passed).without(reshaping.deleted))
      : walk.reached;
    const tally = (entries: Bitset): Counts[Kind] => {
      const [synced, checked, all] = [this.synced, reached, entries].map((set) => entries.countAmong(set));
      return { synced, dropped: checked - synced, 'cut off': all - checked };
    };
    return Object.fromEntries(
      KINDS.map((kind) => [kind, tally(this.kinds.entries[kind].and(among))]),
    ) as Counts;
  }

  kindOf(entry: number): Kind {
    return KINDS.find((kind) => this.kinds.entries[kind].has(entry)) ?? 'other';
  }

  /** For an entry below the root. */
  verdictOf(entry: number): Verdict {
    const { walk, reshaping } = this;
    if (!walk.passed.has(entry)) return walk.reached.has(entry) ? 'dropped' : 'cut off';
    if (!reshaping?.removed.has(entry)) return 'synced';
    return reshaping.deleted.has(entry) ? 'dropped' : 'cut off';
  }

  /** As `verdictOf`, but also for the root and the entries outside it. */
  standingOf(entry: number): Verdict | 'outside' {
    return this.isBelowRoot(entry) ? this.verdictOf(entry) : 'outside';
  }

  isBelowRoot(entry: number): boolean {
    const { start, end } = this.directory.tree.descendants(this.root);
    return entry >= start && entry < end;
  }

  /** The entry's parent after the transforms. */
  parentAfter(entry: number): number {
    return this.reshaping?.parentOf(entry) ?? this.directory.tree.parent(entry);
  }

  /** For an entry below the root: its parent's path after the transforms, as `/` or `/Sales/EMEA/`. */
  lineageOf(entry: number): string {
    const parent = this.parentAfter(entry);
    if (parent === this.root || parent < 0) return '/';
    const lineage = this.lineages.get(parent) ?? `${this.lineageOf(parent)}${hierarchyNameOf(this, parent)}/`;
    this.lineages.set(parent, lineage);
    return lineage;
  }

  /** In the directory, from a child of the root down to the entry itself; empty for the root. */
  stepsTo(entry: number): number[] {
    const steps: number[] = [];
    for (let at = entry; at !== this.root && at >= 0; at = this.directory.tree.parent(at)) steps.push(at);
    return steps.reverse();
  }

  pathOf(entry: number): NodePath {
    return this.stepsTo(entry).map((step) => this.directory.tree.name(step));
  }

  /** The scope that applies to the entry's children. */
  scopeOf(entry: number): Scope {
    return this.stepsTo(entry).reduce(
      (scope, step) => scopeBelow(this.directory, scope, step),
      this.plan.root,
    );
  }
}
