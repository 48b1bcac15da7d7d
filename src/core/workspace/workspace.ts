import { problemSteps } from '../checks/check';
import type { OtherIntegration } from '../config/integrations';
import type { Integration } from '../config/model';
import { bySeverity } from '../config/problem';
import type { Directory } from '../directory/directory';
import type { Reading } from '../document/reading';
import { validIntegration } from '../document/validity';
import { attempt, type InputError } from '../errors';
import type { Settings } from '../filters/settings';
import type { Reconciler } from '../preview/dry-run/reconciler';
import { Preview } from '../preview/preview';
import { Reasons } from '../preview/reason';
import { collecting, foundAt, type FoundProblem, type Steps } from './answers';
import { ConfigComparison } from './comparison';
import { EntryRows } from './entry-rows';

/** The file as it was opened, or a second config. */
export type BaselineName = 'opened' | 'other';
export type Baselines = Readonly<Partial<Record<BaselineName, Integration>>>;

/** All that the answers depend on, but for the directory. It is plain data, so it can be sent to a worker. */
export interface WorkspaceInput {
  readonly revision: number;
  readonly reading: Pick<Reading, 'integration' | 'fileProblems' | 'errors'>;
  /** What to preview while the reading has errors. */
  readonly lastValid?: Integration;
  /** The file's other enabled integrations. */
  readonly others?: readonly OtherIntegration[];
  readonly settings: Settings;
  /** The configs to compare with. None has errors. */
  readonly baselines: Baselines;
}

/** A config, a directory and settings at one revision. The page and the commands get every answer from one. */
export class Workspace {
  readonly revision: number;
  /** Absent without a directory or a valid config, and where there is a `failure`. */
  readonly rows?: EntryRows;
  /** Why a valid config still gets no preview. */
  readonly failure?: InputError;
  private readonly baselineReasons: Map<BaselineName, Reasons | undefined>;

  /** What `earlier` worked out is used again where it still holds. */
  constructor(
    readonly input: WorkspaceInput,
    readonly directory?: Directory,
    earlier?: Workspace,
    /** Of the client's dry run, where one is open. */
    readonly reconciler?: Reconciler,
  ) {
    this.revision = input.revision;
    const hasSameBaselines =
      earlier !== undefined &&
      earlier.directory === directory &&
      earlier.input.baselines === input.baselines &&
      JSON.stringify(earlier.input.settings) === JSON.stringify(input.settings);
    this.baselineReasons = hasSameBaselines ? earlier.baselineReasons : new Map<BaselineName, Reasons>();
    const preview = this.previewOf(validIntegration(input.reading) ?? input.lastValid);
    if (preview instanceof Preview) this.rows = new EntryRows(preview, earlier?.rows);
    else this.failure = preview;
  }

  /** The preview of the text as it is. There is none while that has errors. */
  get currentPreview(): Preview | undefined {
    return this.input.reading.errors.length === 0 ? this.rows?.preview : undefined;
  }

  /** Those of the file and of the chosen integration, the gravest first. */
  *problems(): Steps<FoundProblem[]> {
    const { reading, settings } = this.input;
    const found = reading.integration
      ? yield* collecting(problemSteps(reading.integration, settings, this.currentPreview))
      : [];
    return bySeverity([...reading.fileProblems, ...found]).map((problem) => foundAt(this.revision, problem));
  }

  /** `undefined` where either side has no preview. */
  comparedWith(name: BaselineName): ConfigComparison | undefined {
    if (!this.rows) return undefined;
    if (!this.baselineReasons.has(name)) {
      const baseline = this.input.baselines[name];
      const preview =
        baseline === this.rows.preview.integration ? this.rows.preview : this.previewOf(baseline);
      this.baselineReasons.set(name, preview instanceof Preview ? new Reasons(preview) : undefined);
    }
    const before = this.baselineReasons.get(name);
    return before && new ConfigComparison(before, this.rows);
  }

  /** Of any config without errors, under these settings. */
  previewOf(integration: Integration | undefined): Preview | InputError | undefined {
    const { directory, input } = this;
    return directory && integration && attempt(() => new Preview(directory, integration, input.settings));
  }
}
