import type { Assumptions } from '../../filters/settings';
import type { DryRun } from '../../importers/dry-run/dry-run';
import { Preview } from '../preview';
import { COMBINATIONS, fitOf, switchedIn } from './fit';
import { NodeMatcher } from './matching';
import { Reconciliation, type TrialResult } from './reconciliation';

/** Work that several callers may share, and that outlasts a caller who gives up. */
class SharedWork<Value> {
  private result?: { readonly value: Value };

  constructor(private readonly work: Generator<void, Value>) {}

  *steps(): Generator<void, Value> {
    while (!this.result) {
      const step = this.work.next();
      if (!step.done) yield;
      else if (step.value === undefined) throw new Error('The comparison with the dry run failed earlier.');
      else this.result = { value: step.value };
    }
    return this.result.value;
  }
}

/** Compares one dry run with any preview. Each comparison is made once, and what no edit changes is kept. */
export class Reconciler {
  private readonly comparisons = new WeakMap<Preview, SharedWork<Reconciliation>>();
  private readonly matchers = new WeakMap<Preview['directory'], NodeMatcher>();

  constructor(readonly dryRun: DryRun) {}

  /** In steps, between which the caller may pause or give up. */
  reconcile(preview: Preview): Generator<void, Reconciliation> {
    const work = this.comparisons.get(preview) ?? new SharedWork(this.compare(preview));
    this.comparisons.set(preview, work);
    return work.steps();
  }

  private *compare(preview: Preview): Generator<void, Reconciliation> {
    const { directory, integration, settings } = preview;
    const matcher = yield* NodeMatcher.of(this.dryRun, preview, this.matchers.get(directory));
    this.matchers.set(directory, matcher);
    const previewUnder = (readings: Assumptions): Preview =>
      switchedIn(readings, settings.readings).length === 0
        ? preview
        : new Preview(directory, integration, { ...settings, readings });

    const matching = matcher.match(preview);
    const trials: TrialResult[] = [];
    for (const readings of COMBINATIONS) {
      yield;
      const other = previewUnder(readings);
      const { synced } = other.synced.xor(preview.synced).isEmpty() ? matching : matcher.match(other);
      const differing = synced.xor(other.synced);
      trials.push({ readings, differing, differences: differing.count() });
    }
    const fit = fitOf(trials, settings);
    yield;
    return new Reconciliation(this.dryRun, preview, matching, trials, fit, previewUnder);
  }
}
