import { Button, Card } from '@mui/material';
import type { ReactNode } from 'react';
import { showDialog } from '../../store/dialogs';
import { notify, run } from '../../store/notices';
import { requestEdit } from '../../store/request-edit';
import { mayLeaveForm } from '../../store/view-actions';

async function start(): Promise<void> {
  const edits = (await mayLeaveForm()) && (await showDialog('starter', {}));
  if (!edits || !(await requestEdit(edits))) return;
  const { NEXT_STEPS } = await import('./next-steps');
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
