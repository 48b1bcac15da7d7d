import { create } from 'zustand';
import type { AttributeSummary } from '../../core/directory/directory';
import type { LoadReport } from '../../core/importers/report';
import type { LoadRequest } from '../../worker/loading';

/** What the page knows of the export that the worker holds. */
export interface LoadedDirectory {
  readonly request: LoadRequest;
  readonly report: LoadReport;
  readonly attributes: readonly AttributeSummary[];
  readonly isSample: boolean;
}

export interface DirectoryState {
  readonly loaded?: LoadedDirectory;
  readonly loading?: { readonly name: string; readonly share: number; readonly isSample: boolean };
}

export const useDirectory = create<DirectoryState>(() => ({}));
