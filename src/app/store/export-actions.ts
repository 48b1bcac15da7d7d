import type { Day } from '../../core/ldap/values/calendar';
import {
  type ExportSource,
  type LoadResult,
  type Loads,
  startLoad,
  unload,
} from '../../core/workspace/loads';
import { withEndOfLoad, withLoads } from '../../core/workspace/state';
import { update } from './state';

function changeLoads(change: (loads: Loads<File>, timeZone: string) => Loads<File>): void {
  update(({ workspace }) => ({
    workspace: withLoads(workspace, change(workspace.loads, workspace.settings.timeZone)),
  }));
}

/** Starts reading an export. If that fails or is cancelled, the previous export stays open. */
export function openExport(source: ExportSource<File>): void {
  changeLoads((loads, timeZone) =>
    startLoad(loads, { ...source, writtenAt: source.file.lastModified }, timeZone),
  );
}

export function closeEarlierExport(): void {
  changeLoads((loads) => ({ ...loads, earlier: undefined }));
}

export function setEarlierDay(day: Day): void {
  changeLoads((loads) => ({ ...loads, earlier: loads.earlier && { ...loads.earlier, day } }));
}

export function noteLastExport(lastExport: FileSystemFileHandle | undefined): void {
  update(() => ({ lastExport }));
}

export function noteProgress(progress: number): void {
  update(() => ({ progress }));
}

/** Without a result, the load failed or is cancelled. */
export function finishLoad(id: number, result?: LoadResult): void {
  update(({ workspace }) => ({ workspace: withEndOfLoad(workspace, id, result, Math.random()) }));
}

export function closeExport(): void {
  changeLoads(unload);
}
