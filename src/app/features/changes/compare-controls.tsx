import { Button, TextField } from '@mui/material';
import type { ReactNode } from 'react';
import { FIRST_DAY, formatDay, parseIsoDay } from '../../../core/ldap/values/calendar';
import { earlierDayOf } from '../../../core/workspace/loads';
import { compareWithFile, showChanges, useAgainst } from '../../store/changes';
import { closeEarlierExport, setEarlierDay } from '../../store/export-actions';
import { run } from '../../store/notices';
import { useDocument, useWorkspace } from '../../store/state';

/** Says what the changes are counted against, and lets the user choose something else. */
export function CompareControls(): ReactNode {
  const against = useAgainst();
  const other = useWorkspace((workspace) => workspace.other?.name);
  const earlier = useWorkspace(({ loads }) => loads.earlier?.file.name);
  const day = useWorkspace(({ loads, settings }) => earlierDayOf(loads, settings.timeZone));
  const hasChosenDay = useWorkspace(({ loads }) => loads.earlier?.day !== undefined);
  const isEdited = useDocument(({ text, openedText }) => text !== openedText);
  const hasRollingDates = useDocument(({ lastValid }) =>
    lastValid?.filters.some(({ spec }) => spec.type === 'date' && spec.within !== ''),
  );
  const baseline = {
    opened: 'the file as opened',
    other,
    export: `${earlier}${day ? ` (${hasChosenDay ? 'as of' : 'file dated'} ${formatDay(day)})` : ''}`,
  }[against];
  return (
    <div className="row">
      <span className="clip" style={{ flex: '1 1 auto' }} title={baseline}>
        Compared with {baseline}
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
          {against === 'other' ? 'Compare with the file as opened' : 'Only my edits'}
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
