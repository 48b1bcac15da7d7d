import { watchWorkspace } from '../store/state';

const OVERDUE_MS = 600;

/**
 * Gives the body the class `awaits-outcome` or `awaits-findings` while that result is overdue, by which what is
 * outdated fades. A keystroke that is answered in time so restyles nothing.
 */
export function markOverdueResults(): void {
  for (const name of ['outcome', 'findings'] as const) {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const mark = (isOverdue: boolean): boolean => document.body.classList.toggle(`awaits-${name}`, isOverdue);
    watchWorkspace(({ results }) => {
      if (!results[name]) timer ??= setTimeout(() => mark(true), OVERDUE_MS);
      else {
        clearTimeout(timer);
        timer = undefined;
        mark(false);
      }
    });
  }
}
