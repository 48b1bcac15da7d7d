import { createStore, del, entries, set, type UseStore } from 'idb-keyval';
import { isDirty } from '../../../core/document/document';
import { type Draft, draftOf, loadDraft } from '../../../core/document/draft';
import { dismiss, reportError } from '../../store/notices';
import { currentDocument, watchWorkspace } from '../../store/state';

/** Each load of the page writes under a key of its own, so that no tab overwrites another's draft. */
const OWN_KEY = `${Date.now().toString(36)}-${crypto.getRandomValues(new Uint32Array(1))[0].toString(36)}`;
const LAST_KEY = 'filtree.draft';
/** A page that is being reloaded gives its lock up within this time. */
const LOCK_WAIT_MS = 400;
/** Storing a text of this length holds up the counts, so what is typed into one is stored a moment later. */
const LONG_TEXT = 50_000;
const TYPED_DRAFT_DELAY_MS = 200;

let database: UseStore | undefined;
const store = (): UseStore => (database ??= createStore('filtree', 'drafts'));
const lockName = (key: string): string => `filtree.draft.${key}`;
/** Absent where the page comes over plain HTTP from another machine. */
const locks = navigator.locks as LockManager | undefined;

export interface StoredDraft {
  readonly key: string;
  readonly draft: Draft | Error;
  /** It was written in this very tab, before a reload. */
  readonly isOwn: boolean;
}

/** Whether the page that wrote under this key is still open. */
async function isInUse(key: string): Promise<boolean> {
  try {
    await locks?.request(lockName(key), { signal: AbortSignal.timeout(LOCK_WAIT_MS) }, () => undefined);
    return false;
  } catch (error) {
    return error instanceof DOMException && error.name !== 'SecurityError';
  }
}

/** The drafts of pages that are no longer open. */
export async function abandonedDrafts(): Promise<StoredDraft[]> {
  const lastKey = sessionStorage.getItem(LAST_KEY);
  const found = await Promise.all(
    (await entries<string, unknown>(store())).map(async ([key, stored]): Promise<StoredDraft[]> => {
      if (await isInUse(key)) return [];
      try {
        return [{ key, draft: loadDraft(stored), isOwn: key === lastKey }];
      } catch (error) {
        return [{ key, draft: error as Error, isOwn: false }];
      }
    }),
  );
  return found.flat();
}

export function discardDraft(key: string): Promise<void> {
  return del(key, store());
}

/** Stores the present work, or removes its draft if all is saved. Resolves to whether that worked. */
export async function storeDraft(): Promise<boolean> {
  const state = currentDocument();
  try {
    if (!isDirty(state)) await discardDraft(OWN_KEY);
    else {
      sessionStorage.setItem(LAST_KEY, OWN_KEY);
      await set(OWN_KEY, draftOf(state, Date.now()), store());
    }
    dismiss('storage');
    return true;
  } catch (error) {
    const reason =
      error instanceof DOMException && error.name === 'QuotaExceededError'
        ? "The browser's storage is full."
        : error;
    if (isDirty(state))
      reportError(
        reason,
        'No draft can be kept, so a reload would lose your changes. Save the file.',
        'storage',
      );
    return false;
  }
}

export function keepDrafts(): void {
  locks?.request(lockName(OWN_KEY), () => new Promise(() => undefined)).catch(() => undefined);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const storeNow = (): void => {
    clearTimeout(timer);
    timer = undefined;
    void storeDraft();
  };
  watchWorkspace(({ document: state }, { document: earlier }) => {
    const hasChanged = state.parsed !== earlier.parsed || state.savedText !== earlier.savedText;
    if (!hasChanged || !(isDirty(state) || isDirty(earlier))) return;
    if (state.undoGroup === undefined || state.text.length < LONG_TEXT) storeNow();
    else timer ??= setTimeout(storeNow, TYPED_DRAFT_DELAY_MS);
  });
  for (const type of ['beforeunload', 'visibilitychange']) addEventListener(type, () => timer && storeNow());
}
