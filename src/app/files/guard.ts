import { exceededLimit } from '../../core/preview/difference';
import { counted } from '../../core/words';
import { useDirectory } from '../state/directory';
import { useDocument } from '../state/document';
import { settledOutcome } from '../state/preview';
import { useSettings } from '../state/settings';
import { useView } from '../state/view';
import { ask, confirm } from '../ui/questions';

export interface Clearance {
  /** Why the check for removed users did not run; absent if it did. */
  readonly unchecked?: string;
}

/** Asks first about errors and about a mass removal; `undefined` if the user thinks better of it. */
export async function clearForSaving(): Promise<Clearance | undefined> {
  const { parsed, isSample, opened } = useDocument.getState();
  if (parsed.errors.length > 0) {
    const message = `It has ${counted(parsed.errors.length, 'error')}, so the sync client may reject it and nobody can tell who would be synced. ${parsed.errors[0].message}`;
    return (await confirm('Save a file with errors?', message, 'Save anyway'))
      ? { unchecked: 'the file has errors' }
      : undefined;
  }
  const refused = 'A field holds text that cannot go into the file. What it held before would be saved.';
  if (
    useView.getState().hasRefusedInput &&
    !(await confirm('Save without that text?', refused, 'Save anyway'))
  )
    return undefined;

  const { loaded } = useDirectory.getState();
  if (!loaded || (loaded.isSample && !isSample))
    return { unchecked: loaded ? 'only the sample directory is loaded' : 'no export is loaded' };
  const { change, failure } = await settledOutcome();
  if (!change)
    return {
      unchecked: failure
        ? 'there is no preview'
        : opened
          ? 'the opened file has no preview'
          : 'the file had errors when it was opened',
    };

  const { maxLostPercent: percent, maxLostUsers: count } = useSettings.getState();
  const limit = exceededLimit(change.lost, change.before, { percent, count });
  if (!limit) return {};
  const answer = await ask(
    `${counted(change.lost, 'user')} would no longer be synced`,
    `That is more than ${limit}. After the next sync they would get no alerts.`,
    [
      { value: 'save', label: 'Save anyway', color: 'error' },
      { value: 'review', label: 'Review changes', isDefault: true },
    ],
  );
  if (answer === 'review') useView.setState({ tab: 'changes', entry: undefined });
  return answer === 'save' ? {} : undefined;
}
