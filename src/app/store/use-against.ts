import type { Against } from '../../core/workspace/change-questions';
import { type AppState, useApp } from './state';

/** What the Changes tab and the report compare with. */
export function againstIn({ workspace, view }: AppState): Against {
  if (workspace.other) return 'other';
  return workspace.loads.earlier && !view.showsEditsOnly ? 'export' : 'opened';
}

export const useAgainst = (): Against => useApp(againstIn);
