import { problemSteps } from '../checks/check';
import type { OtherIntegration } from '../config/integrations';
import type { Integration } from '../config/model';
import { bySeverity } from '../config/problem';
import type { Directory } from '../directory/directory';
import type { ParsedConfig } from '../document/parsed-config';
import { validIntegration } from '../document/validity';
import { attempt, type InputError } from '../common/errors';
import type { Settings } from '../filters/settings';
import type { Day } from '../ldap/values/calendar';
import { Comparison, type Side, sideIn, sideOf, underOwnRoot } from '../preview/changes/comparison';
import type { Reconciler } from '../preview/dry-run/reconciler';
import { Preview } from '../preview/preview';
import { collecting, foundAt, type FoundProblem, type Steps } from './questions/answers';
import { EntryRows } from './views/entry-rows';

/** The file as it was opened, or a second config. */
export type BaselineName = 'opened' | 'other';
export type Baselines = Readonly<Partial<Record<BaselineName, Integration>>>;

/** Everything that the answers depend on, except the directory. It is plain data, so it can be sent to a worker. */
export interface WorkspaceInput {
  readonly revision: number;
  readonly parsed: Pick<ParsedConfig, 'integration' | 'fileProblems' | 'errors'>;
  /** What to preview while the text has errors. */
  readonly lastValid?: Integration;
  /** The file's other enabled integrations. */
  readonly others?: readonly OtherIntegration[];
  readonly settings: Settings;
  /** The configs to compare with. None has errors. */
  readonly baselines: Baselines;
  /** The day for which the earlier export is previewed, where there is one. */
  readonly earlierDay?: Day;
}

/** A config, a directory and settings at one revision. The page and the commands get every answer from one. */
export class Workspace {
  readonly revision: number;
  /** Absent without a directory or a valid config, and where there is a `failure`. */
  readonly rows?: EntryRows;
  /** Why a config without errors has no preview, such as a root that is not in the export. */
  readonly failure?: InputError;
  private readonly baselineSides: Map<BaselineName, Side>;
  private readonly comparisons = new Map<BaselineName, Comparison>();

  /** Reuses what the `earlier` workspace worked out, where that is still valid. */
  constructor(
    readonly input: WorkspaceInput,
    readonly directory?: Directory,
    earlier?: Workspace,
    /** Compares the preview with the client's dry run, if one is open. */
    readonly reconciler?: Reconciler,
    /** An earlier export to compare with. */
    readonly earlierDirectory?: Directory,
  ) {
    this.revision = input.revision;
    const hasSameBaselines =
      earlier !== undefined &&
      earlier.directory === directory &&
      earlier.input.baselines === input.baselines &&
      JSON.stringify(earlier.input.settings) === JSON.stringify(input.settings);
    this.baselineSides = hasSameBaselines ? earlier.baselineSides : new Map<BaselineName, Side>();
    const preview = this.previewOf(this.integration);
    if (preview instanceof Preview) this.rows = new EntryRows(preview, earlier?.rows);
    else this.failure = preview;
  }

  /** The chosen integration as it last was without errors. */
  get integration(): Integration | undefined {
    return validIntegration(this.input.parsed) ?? this.input.lastValid;
  }

  /** The preview of the text as it is. There is none while that has errors. */
  get currentPreview(): Preview | undefined {
    return this.input.parsed.errors.length === 0 ? this.rows?.preview : undefined;
  }

  /** The problems of the file and of the chosen integration, the most serious first. */
  *problems(): Steps<FoundProblem[]> {
    const { parsed, settings } = this.input;
    const found = parsed.integration
      ? yield* collecting(problemSteps(parsed.integration, settings, this.currentPreview))
      : [];
    return bySeverity([...parsed.fileProblems, ...found]).map((problem) => foundAt(this.revision, problem));
  }

  /** Compares each config from its own root, as the check before saving does. Returns `undefined` if the baseline has no preview. */
  comparedWith(name: BaselineName): Comparison | undefined {
    const known = this.comparisons.get(name);
    const before = known ? undefined : this.baselineSide(name);
    if (!before?.preview) return known;
    const { settings } = this.input;
    const usesChosenRoot = before.settings.root !== '' && before.integration?.rootDn !== '';
    const after = this.sideUnder(usesChosenRoot ? settings : underOwnRoot(settings, this.integration));
    if (after) this.comparisons.set(name, new Comparison(before, after));
    return this.comparisons.get(name);
  }

  /** The chosen integration on the export, under these settings. */
  sideUnder(settings: Settings): Side | undefined {
    const { directory, integration, rows } = this;
    if (rows && settings === this.input.settings) return sideIn(rows.preview);
    return directory && integration && sideOf(directory, integration, settings);
  }

  /** Previews a baseline from its own root, or from the root that the user chose if the export lacks that. */
  private baselineSide(name: BaselineName): Side | undefined {
    const { directory, input } = this;
    const baseline = input.baselines[name];
    if (!directory || !baseline) return undefined;
    const under = (settings: Settings): Side | undefined =>
      baseline === this.integration ? this.sideUnder(settings) : sideOf(directory, baseline, settings);
    const own = this.baselineSides.get(name) ?? under(underOwnRoot(input.settings, baseline));
    const side = own?.preview || !input.settings.root ? own : under(input.settings);
    if (side) this.baselineSides.set(name, side);
    return side;
  }

  /** Previews any config without errors on this directory, with these settings. */
  previewOf(integration: Integration | undefined): Preview | InputError | undefined {
    const { directory, input } = this;
    return directory && integration && attempt(() => new Preview(directory, integration, input.settings));
  }
}
