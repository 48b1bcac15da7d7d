import type { AttributeSummary } from '../directory/directory';
import type { LoadOptions } from '../importers/load';
import type { LoadReport } from '../importers/report';
import { type Day, dayAt } from '../ldap/values/calendar';

/** An export to read. `File` is whatever the reader takes. */
export interface ExportSource<File> extends Pick<LoadOptions, 'dateOrder' | 'encoding'> {
  readonly file: File;
  readonly isSample?: boolean;
  /** The user tried to open it as a config, and it turned out to be an export. */
  readonly wasGivenAsConfig?: boolean;
  /** When the file was written, in milliseconds since 1970. */
  readonly writtenAt?: number;
  /** It is an earlier export to compare with, and does not replace the export in use. */
  readonly isEarlier?: boolean;
  /** The day for which it is previewed as the earlier export, if the user has set one. */
  readonly day?: Day;
}

export interface Load<File> extends ExportSource<File> {
  readonly id: number;
  /** The time zone in which its local dates are read. */
  readonly timeZone: string;
}

/** What is known of a directory outside the worker that holds it. */
export interface LoadResult {
  readonly report: LoadReport;
  readonly attributes: readonly AttributeSummary[];
}

/** The export in use, and the one that is being read. The first stays in use until the second has loaded completely. */
export interface Loads<File> {
  readonly loaded?: Load<File> & LoadResult;
  /** The export that the one in use is compared with. */
  readonly earlier?: Load<File> & LoadResult;
  readonly loading?: Load<File>;
  readonly lastId: number;
}

/** Starts a load, which replaces any load that is under way. */
export function startLoad<File>(
  loads: Loads<File>,
  source: ExportSource<File>,
  timeZone: string,
): Loads<File> {
  const id = loads.lastId + 1;
  return { ...loads, loading: { ...source, id, timeZone }, lastId: id };
}

/** Whether the export in use has local dates that were read in another zone. */
export function isInOtherZone({ loaded }: Loads<unknown>, timeZone: string): boolean {
  return loaded !== undefined && loaded.report.hasLocalDates && loaded.timeZone !== timeZone;
}

/** After the time zone changed: the file that was chosen last is read in the new one, and then the others. */
export function followZone<File>(loads: Loads<File>, timeZone: string): Loads<File> {
  const source =
    loads.loading ??
    [loads.loaded, loads.earlier].find((loaded) => isInOtherZone({ loaded, lastId: 0 }, timeZone));
  return source ? startLoad(loads, { ...source, wasGivenAsConfig: false }, timeZone) : loads;
}

/** Without a result, the load failed or was cancelled. A load that has been replaced is ignored. */
export function endLoad<File>(loads: Loads<File>, id: number, result?: LoadResult): Loads<File> {
  const { loading, ...ended } = loads;
  if (loading?.id !== id) return loads;
  if (!result && !loading.isEarlier && loading.file === loads.loaded?.file) return ended;
  // An earlier export that cannot be read again would be compared with its dates in the wrong zone.
  const kept =
    loading.isEarlier && loading.file === loads.earlier?.file ? { ...ended, earlier: undefined } : ended;
  // The zone may have changed while this file was being read.
  return followZone(result ? withLoaded(ended, { ...loading, ...result }) : kept, loading.timeZone);
}

/** An export that is opened over another is compared with it, unless it is the same file read again or a sample. */
function withLoaded<File>(loads: Loads<File>, load: Load<File> & LoadResult): Loads<File> {
  const { loaded } = loads;
  if (load.isEarlier) return loaded ? { ...loads, earlier: load } : loads;
  if (!loaded || loaded.isSample || load.isSample) return { ...loads, loaded: load, earlier: undefined };
  return {
    ...loads,
    loaded: load,
    earlier: loaded.file === load.file ? loads.earlier : { ...loaded, isEarlier: true },
  };
}

/** The day for which the earlier export is previewed: the one that the user set, or the one on which it was written. */
export function earlierDayOf({ earlier }: Loads<unknown>, timeZone: string): Day | undefined {
  return earlier?.day ?? (earlier?.writtenAt === undefined ? undefined : dayAt(earlier.writtenAt, timeZone));
}

export function unload<File>({ loading, lastId }: Loads<File>): Loads<File> {
  return { loading: loading?.isEarlier ? undefined : loading, lastId };
}

/** Closes the sample directory, so that nobody mistakes its counts for their own. */
export function withoutSample<File>({ loaded, earlier, loading, lastId }: Loads<File>): Loads<File> {
  return {
    loaded: loaded?.isSample ? undefined : loaded,
    earlier: loaded?.isSample ? undefined : earlier,
    loading: loading?.isSample ? undefined : loading,
    lastId,
  };
}
