import { Button, Checkbox, FormControlLabel, TextField } from '@mui/material';
import { type ReactNode, useMemo, useState } from 'react';
import { starterEdits, waysToReach } from '../../../core/outcomes/starter';
import { counted, formatCount, joinWords } from '../../../core/text/words';
import type { DialogProps } from '../../store/dialogs';
import { useWorkspace } from '../../store/state';
import { useEffectOf } from '../../store/use-effect-of';
import { useOutcome } from '../../store/use-results';
import { Modal } from '../../ui/dialogs/modal';
import { NEXT_STEPS } from './start-offer';

/** Writes a sound first config in one step. */
export default function StarterDialog({ onClose }: DialogProps<'starter'>): ReactNode {
  const [enabledOnly, setEnabledOnly] = useState(true);
  const [keepsBuiltIns, setKeepsBuiltIns] = useState(false);
  const [reachableOnly, setReachableOnly] = useState(false);
  const [hasPrefix, setHasPrefix] = useState(false);
  const [prefix, setPrefix] = useState('svc-');
  const servicePrefix = hasPrefix ? prefix : '';
  const attributes = useWorkspace(({ loads }) => loads.loaded?.attributes);
  const exported = useMemo(
    () => attributes?.filter(({ count }) => count > 0).map(({ name }) => name),
    [attributes],
  );
  const edits = useMemo(
    () => starterEdits({ enabledOnly, keepsBuiltIns, reachableOnly, servicePrefix }, exported),
    [enabledOnly, keepsBuiltIns, reachableOnly, servicePrefix, exported],
  );
  const revision = useWorkspace((workspace) => workspace.revision);
  const effect = useEffectOf(useMemo(() => ({ label: '', edits, revision }), [edits, revision]));
  const users = useOutcome(({ summary }) => summary?.counts.user);
  const ways = waysToReach(exported);
  return (
    <Modal
      title="Write a first config"
      onClose={onClose}
      onSubmit={() => onClose(edits)}
      actions={
        <Button type="submit" variant="contained" autoFocus>
          Write the filters
        </Button>
      }
    >
      <p>
        It keeps people, groups, OUs and containers, and leaves computers out. Each filter gets a comment that
        says what it is for.
      </p>
      <div className="stack">
        <FormControlLabel
          label="Leave out Active Directory’s own accounts and containers, such as Administrator and System"
          control={
            <Checkbox checked={!keepsBuiltIns} onChange={(_, checked) => setKeepsBuiltIns(!checked)} />
          }
        />
        <FormControlLabel
          label="Enabled accounts only"
          control={<Checkbox checked={enabledOnly} onChange={(_, checked) => setEnabledOnly(checked)} />}
        />
        <FormControlLabel
          label={
            <>
              Only people with a mail address or a phone{' '}
              <span className="muted">({joinWords(ways, 'or', ways.length)})</span>
            </>
          }
          control={<Checkbox checked={reachableOnly} onChange={(_, checked) => setReachableOnly(checked)} />}
        />
        <div className="row">
          <FormControlLabel
            label="No service accounts, whose names start with"
            control={<Checkbox checked={hasPrefix} onChange={(_, checked) => setHasPrefix(checked)} />}
          />
          <TextField
            fullWidth={false}
            sx={{ width: 100 }}
            disabled={!hasPrefix}
            value={prefix}
            onChange={({ target }) => setPrefix(target.value)}
            slotProps={{ htmlInput: { 'aria-label': 'Start of their account names' } }}
          />
        </div>
      </div>
      <p className="muted" role="status">
        {users && effect
          ? `${formatCount(users.synced + effect.gained - effect.lost)} of this export’s ${counted(users.synced + users.dropped + users['cut off'], 'user')} would be synced.`
          : ''}
      </p>
      <p>{NEXT_STEPS}</p>
    </Modal>
  );
}
