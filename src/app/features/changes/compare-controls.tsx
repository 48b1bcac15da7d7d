import { Button, TextField } from '@mui/material';
import type { ReactNode } from 'react';
import { WrongKindError } from '../../../core/importers/sniff';
import { FIRST_DAY, formatDay, parseIsoDay } from '../../../core/ldap/calendar';
import { earlierDayOf } from '../../../core/workspace/loads';
import { showChanges } from '../../store/change-actions';
import { showDialog } from '../../store/dialogs';
import { compareWith } from '../../store/document-actions';
import { closeEarlierExport, openExport, setEarlierDay } from '../../store/export-actions';
import { notify, run } from '../../store/notices';
import { askForIntegration, readPickedConfig } from '../../store/picked-config';
import { currentWorkspace, useDocument, useWorkspace } from '../../store/state';
import { useAgainst } from '../../store/use-against';

async function compareWithFile(): Promise<void> {
  const picked = await showDialog('file', {
    title: 'Compare with another config or an earlier export',
    message: 'You will see who is gained and lost against that file. It is only read.',
    label: 'Second config or earlier export',
  });
  if (!picked) return;
  try {
    const other = await askForIntegration((await readPickedConfig(picked)).document);
    if (other) compareWith(other);
  } catch (error) {
    if (!(error instanceof WrongKindError)) throw error;
    const { loaded } = currentWorkspace().loads;
    if (!loaded || loaded.isSample)
      return notify({
        topic: 'directory',
        severity: 'warning',
        message: 'Open the later export first, and then compare it with this one.',
      });
    openExport({ file: picked.file, isEarlier: true });
    showChanges('export');
  }
}

/** Says what the changes are counted against, and lets the user choose something else. */
export function CompareControls(): ReactNode {
  const against = useAgainst();
  const other = useWorkspace((workspace) => workspace.other?.name);
  const earlier = useWorkspace(({ loads }) => loads.earlier?.file.name);
  const day = useWorkspace(({ loads, settings }) => earlierDayOf(loads, settings.timeZone));
  const isEdited = useDocument(({ text, openedText }) => text !== openedText);
  const hasRollingDates = useDocument(({ lastValid }) =>
    lastValid?.filters.some(({ spec }) => spec.type === 'date' && spec.within !== ''),
  );
  const baseline = {
    opened: 'the file as opened',
    other,
    export: `${earlier}${day ? ` of ${formatDay(day)}` : ''}`,
  }[against];
  return (
    <div className="row">
      <span className="clip" style={{ flex: '1 1 auto' }} title={baseline}>
        Against {baseline}
      </span>
      {against === 'export' && hasRollingDates && (
        <TextField
          type="date"
          label="Day of that export"
          defaultValue={day}
          onChange={({ target }) =>
            parseIsoDay(target.value) && target.value >= FIRST_DAY && setEarlierDay(target.value)
          }
        />
      )}
      {(against === 'other' || (against === 'export' && isEdited)) && (
        <Button onClick={() => showChanges('opened')}>
          {against === 'other' ? 'As opened' : 'Only my edits'}
        </Button>
      )}
      {against === 'export' && <Button onClick={closeEarlierExport}>Stop comparing</Button>}
      {against !== 'export' && earlier && (
        <Button onClick={() => showChanges('export')}>Since the earlier export</Button>
      )}
      <Button onClick={() => run(compareWithFile())}>Compare with…</Button>
    </div>
  );
}
