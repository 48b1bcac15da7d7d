import { watchWorkspace } from '../store/state';

const OVERDUE_MS = 600;

/**
 * Adds the class `awaits-outcome` or `awaits-findings` to the body while that result is late, which fades the
 * outdated numbers. Nothing is restyled when a keystroke is answered in time.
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
