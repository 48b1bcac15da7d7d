import { create } from 'zustand';
import { describeError } from '../../core/common/errors';

export interface Notice {
  /** A notice replaces an earlier one of the same topic. */
  readonly topic: string;
  readonly severity: 'success' | 'info' | 'warning' | 'error';
  readonly message: string;
  readonly details?: readonly string[];
  readonly actions?: readonly { readonly label: string; readonly run: () => void }[];
}

const useNoticeStore = create<{ readonly notices: readonly Notice[] }>(() => ({ notices: [] }));

export const useNotices = (): readonly Notice[] => useNoticeStore(({ notices }) => notices);

export function dismiss(topic: string): void {
  useNoticeStore.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.topic !== topic) }));
}

export function notify(notice: Notice): void {
  dismiss(notice.topic);
  useNoticeStore.setState(({ notices }) => ({ notices: [...notices, notice] }));
}

export function reportError(error: unknown, lead = '', topic = 'error'): void {
  notify({ topic, severity: 'error', message: `${lead} ${describeError(error)}`.trim() });
}

/** Starts work from an event handler, so that a failure is shown and never lost. */
export function run(work: Promise<unknown>): void {
  work.catch((error: unknown) => reportError(error));
}
