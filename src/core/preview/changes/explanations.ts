import type { Directory } from '../../directory/directory';
import { type Kind, KINDS } from '../kinds';
import { loginAttributeOf, loginOf } from '../logins';
import type { Preview } from '../preview';
import { Reasons } from '../reasons/reason';
import type { AttributeChange } from './attribute-change';
import type { Cause } from './cause';
import { type Comparison, kindsOn, type Side, sideOf } from './comparison';
import { DirectoryCauses, type FoundCause } from './directory-causes';
import { capitalized, thisOne, whyLeftOut } from './left-out';
import { describeBranchRename } from './renames';

export type Direction = 'gained' | 'lost';

/** An entry that is gained or lost, under its newest name. */
export interface ExplainedEntry {
  readonly dn: string;
  readonly name: string;
  readonly kind: Kind;
  readonly change: Direction;
  readonly cause: Cause;
  /** In whole sentences. */
  readonly reason: string;
  readonly changed?: AttributeChange;
}

const said = (cause: Cause, text: string): FoundCause => ({ cause, describe: () => text });

/** Gives the one cause of each gain and loss. A lost entry goes by its earlier number, and a gained one by its later. */
export class Explanations {
  private readonly reasons = new Map<Preview, Reasons>();
  private unedited?: Side;
  private directoryCauses?: DirectoryCauses;

  constructor(private readonly comparison: Comparison) {}

  /** Where the entry is found under its newest name. */
  newest(change: Direction, entry: number): { directory: Directory; entry: number } {
    const { before, after } = this.comparison;
    const now = change === 'gained' ? entry : this.comparison.laterOf(entry);
    return now < 0 ? { directory: before.directory, entry } : { directory: after.directory, entry: now };
  }

  causeOf(change: Direction, entry: number): Cause {
    return this.find(change, entry).cause;
  }

  explain(change: Direction, entry: number): ExplainedEntry {
    const newest = this.newest(change, entry);
    const { tree } = newest.directory;
    const { cause, describe, changed } = this.find(change, entry);
    const [dn, name] = [tree.dn(newest.entry), tree.name(newest.entry)];
    return { dn, name, kind: this.kindOf(change, entry), change, cause, reason: describe(), changed };
  }

  private kindOf(change: Direction, entry: number): Kind {
    const side = change === 'gained' ? this.comparison.after : this.comparison.before;
    const { entries } = side.preview?.kinds ?? kindsOn(side);
    return KINDS.find((kind) => entries[kind].has(entry)) ?? 'other';
  }

  private find(change: Direction, entry: number): FoundCause {
    const { comparison } = this;
    const { stop, before, after } = comparison;
    const [earlier, later] =
      change === 'gained' ? [comparison.earlierOf(entry), entry] : [entry, comparison.laterOf(entry)];
    const subject = (): string => capitalized(thisOne(this.kindOf(change, entry)));
    if (earlier < 0) return said('new', `${subject()} is not in the earlier export.`);
    if (later < 0) return said('deleted', `${subject()} is not in the later export.`);
    if (!after.integration) return said('config', 'The integration was removed.');
    if (stop === 'switched off') return said('config', 'The integration was switched off.');
    if (comparison.isStarted || !before.integration)
      return said('config', `The integration was ${before.integration ? 'switched on' : 'added'}.`);
    if (!before.preview || !after.preview) return this.byMissingRoot();
    if (change === 'lost' && comparison.lostByLogin.has(earlier))
      return this.byLogin(before.preview, after.preview, earlier, later);

    const [was, is] = [before.preview, after.preview];
    if (was.synced.has(earlier) && is.synced.has(later)) {
      const isEdited = JSON.stringify(was.integration.classRows) !== JSON.stringify(is.integration.classRows);
      return said(
        isEdited ? 'config' : 'changed',
        `Its kind changed from ${was.kindOf(earlier)} to ${is.kindOf(later)}.`,
      );
    }
    const leftOut = (): string =>
      change === 'lost'
        ? whyLeftOut(this.reasonsOf(is), later, 'now')
        : whyLeftOut(this.reasonsOf(was), earlier, 'before');
    const found = this.byDirectory(was, earlier, later);
    if (!found) return { cause: 'config', describe: leftOut };
    return found.cause === 'aged' ? found : { ...found, describe: () => `${found.describe()} ${leftOut()}` };
  }

  /** The cause is in the directory if the entry would have come or gone without any edit to the config. */
  private byDirectory(before: Preview, earlier: number, later: number): FoundCause | undefined {
    const { match, after } = this.comparison;
    if (!match) return undefined;
    this.unedited ??=
      before.integration === after.integration
        ? after
        : sideOf(after.directory, before.integration, { ...before.settings, today: after.settings.today });
    const { preview } = this.unedited;
    if (!preview || preview.synced.has(later) === before.synced.has(earlier)) return undefined;
    this.directoryCauses ??= new DirectoryCauses(this.reasonsOf(before), this.reasonsOf(preview), match);
    return this.directoryCauses.of(earlier);
  }

  private byMissingRoot(): FoundCause {
    const { before, after, match } = this.comparison;
    const missing = before.preview ? after : before;
    const root = missing.settings.root || missing.integration?.rootDn;
    const text = before.preview
      ? `The sync starts at ${root}, which is not in the ${match ? 'later ' : ''}export.`
      : `Before, the sync started at ${root}, which is not in the ${match ? 'earlier ' : ''}export.`;
    if (!match || before.integration?.rootDn !== after.integration?.rootDn) return said('config', text);
    const entry = before.preview?.root ?? match.earlierOf[after.preview?.root ?? 0];
    const isRenamed =
      entry > 0 && match.laterOf[entry] > 0 && (match.isRenamed(entry) || match.isMoved(entry));
    return said('branch', isRenamed ? `${describeBranchRename(match, entry)} ${text}` : text);
  }

  private byLogin(before: Preview, after: Preview, earlier: number, later: number): FoundCause {
    const attribute = loginAttributeOf(after, later);
    const [was = '', is = ''] = [loginOf(before, earlier), loginOf(after, later)];
    const text = is
      ? `This user's login (${attribute}) is now shared with someone else, so the alerting system would take them for one person.`
      : `This user's login (${attribute}) is now empty, so the alerting system would not take them in.`;
    if (!this.comparison.match || attribute !== loginAttributeOf(before, earlier))
      return said('config', text);
    return {
      ...said('changed', text),
      changed: was === is ? undefined : { attribute, before: was, after: is || 'not set' },
    };
  }

  private reasonsOf(preview: Preview): Reasons {
    const reasons = this.reasons.get(preview) ?? new Reasons(preview);
    this.reasons.set(preview, reasons);
    return reasons;
  }
}
