import { createStore, useStore } from 'zustand';
import { blankDocument, type ConfigDocument } from '../../core/document/document';
import type { ExpectedList } from '../../core/workspace/questions/list-questions';
import { initialState, type WorkspaceState } from '../../core/workspace/state';
import { followWorkspace, INITIAL_VIEW, type ViewState } from './view';

/** The file on disk, where the browser lets us save in place. */
export interface DiskFile {
  readonly handle: FileSystemFileHandle;
  /** As last read or written, to notice a change from outside. */
  readonly bytes: Uint8Array;
}

export type PageWorkspace = WorkspaceState<File>;

export interface AppState {
  readonly workspace: PageWorkspace;
  readonly view: ViewState;
  readonly disk?: DiskFile;
  /** How much of the export that is loading has been read, from 0 to 1. */
  readonly progress: number;
  /** The lists of people that have rows. They are personal data, so they are never stored. */
  readonly lists: readonly ExpectedList[];
  /** The export of an earlier visit, where the browser kept a handle to it. */
  readonly lastExport?: FileSystemFileHandle;
}

const store = createStore<AppState>(() => ({
  workspace: initialState(blankDocument(Math.random()), Date.now()),
  view: INITIAL_VIEW,
  progress: 0,
  lists: [],
}));

/** Changes the state, and updates the view to match. Only the actions in this folder may call it. */
export function update(change: (state: AppState) => Partial<AppState>): void {
  store.setState((state) => {
    const next = { ...state, ...change(state) };
    return { ...next, view: followWorkspace(next.view, state.workspace, next.workspace) };
  });
}

export const currentState = (): AppState => store.getState();
export const currentWorkspace = (): PageWorkspace => store.getState().workspace;
export const currentDocument = (): ConfigDocument => store.getState().workspace.document;
export const currentView = (): ViewState => store.getState().view;

/** Returns a function that stops watching. */
export function watchWorkspace(
  listener: (workspace: PageWorkspace, earlier: PageWorkspace) => void,
): () => void {
  return store.subscribe(
    (state, earlier) => state.workspace !== earlier.workspace && listener(state.workspace, earlier.workspace),
  );
}

export function watchView(listener: (view: ViewState, earlier: ViewState) => void): void {
  store.subscribe((state, earlier) => state.view !== earlier.view && listener(state.view, earlier.view));
}

export function useApp<Value>(select: (state: AppState) => Value): Value {
  return useStore(store, select);
}

export function useWorkspace<Value>(select: (workspace: PageWorkspace) => Value): Value {
  return useApp(({ workspace }) => select(workspace));
}

export function useDocument<Value>(select: (document: ConfigDocument) => Value): Value {
  return useApp(({ workspace }) => select(workspace.document));
}

export function useView<Value>(select: (view: ViewState) => Value): Value {
  return useApp(({ view }) => select(view));
}
