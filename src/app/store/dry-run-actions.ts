import { proxy } from 'comlink';
import { create } from 'zustand';
import { loginAttributes } from '../../core/config/integrations';
import { type OpenDryRun, withDryRun } from '../../core/workspace/state';
import { engine } from './engine';
import { dismiss, notify, run } from './notices';
import { currentWorkspace, update } from './state';
import { showTab } from './view-actions';

const TOPIC = 'dry run';

/** The dry run that is being read. The previous one stays in use until this one has loaded. */
interface DryRunLoad extends OpenDryRun {
  /** From 0 to 1. */
  readonly progress: number;
}

const useLoadStore = create<{ readonly load?: DryRunLoad }>(() => ({}));
let lastId = 0;

export const useDryRunLoad = (): DryRunLoad | undefined => useLoadStore(({ load }) => load);

function replaceDryRun(dryRun: OpenDryRun | undefined): void {
  const earlier = currentWorkspace().dryRun;
  update(({ workspace }) => ({ workspace: withDryRun(workspace, dryRun) }));
  if (earlier) run(engine.releaseDryRun(earlier.id));
}

export function cancelDryRunLoad(): void {
  const { load } = useLoadStore.getState();
  useLoadStore.setState({ load: undefined });
  if (load) run(engine.releaseDryRun(load.id));
}

export function closeDryRun(): void {
  replaceDryRun(undefined);
}

/** Reads a dry run, replacing any that is still loading. If that fails or is cancelled, the previous one stays open. */
export async function openDryRun(file: File): Promise<void> {
  const dryRun = { id: ++lastId, name: file.name };
  const isWanted = (): boolean => useLoadStore.getState().load?.id === dryRun.id;
  const noteProgress = (progress: number): void => useLoadStore.setState({ load: { ...dryRun, progress } });
  dismiss(TOPIC);
  noteProgress(0);
  showTab('dry-run');
  try {
    const outcome = await engine.loadDryRun(
      dryRun.id,
      file,
      currentWorkspace().document.lastIntegrations.flatMap((integration) => loginAttributes(integration)),
      proxy((share: number) => isWanted() && noteProgress(share)),
    );
    if (!isWanted()) return await engine.releaseDryRun(dryRun.id);
    if (outcome.status === 'failed') notify({ topic: TOPIC, severity: 'error', message: outcome.message });
    if (outcome.status !== 'loaded') return;
    replaceDryRun(dryRun);
    useLoadStore.setState({ load: undefined });
  } finally {
    if (isWanted()) cancelDryRunLoad();
  }
}
