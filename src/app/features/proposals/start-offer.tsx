import { Button, Card } from '@mui/material';
import type { ReactNode } from 'react';
import { showDialog } from '../../store/dialogs';
import { notify, run } from '../../store/notices';
import { requestEdit } from '../../store/request-edit';
import { mayLeaveForm } from '../../store/view-actions';

/** What to do with a first config, which is only the filters and not yet the sync client's whole file. */
export const NEXT_STEPS =
  'Next, untick the branches that you do not need, or choose “Sync only some branches…”. The downloaded XML replaces the <hierarchyConfig> part of the sync ' +
  'client’s AtHocDataIntegration.config. “Put into config file…” in the Config menu does that for you.';

async function start(): Promise<void> {
  const edits = (await mayLeaveForm()) && (await showDialog('starter', {}));
  if (!edits || !(await requestEdit(edits))) return;
  notify({ topic: 'starter', severity: 'info', message: NEXT_STEPS });
}

/** For a config that has no filter yet. */
export function StartOffer(): ReactNode {
  return (
    <Card className="start-offer stack">
      <p>This config has no filters, so it syncs everything: computers and disabled accounts too.</p>
      <Button className="start" variant="outlined" onClick={() => run(start())}>
        Write a first config…
      </Button>
    </Card>
  );
}
