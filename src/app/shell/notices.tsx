import Close from '@mui/icons-material/Close';
import { Alert, Button, IconButton } from '@mui/material';
import { type ReactNode, useEffect } from 'react';
import { askForOriginal } from '../features/files/original';
import { dismiss, type Notice, run, useNotices } from '../store/notices';
import { useDocument } from '../store/state';

const TEMPORARY_NOTICE_MS = 8000;

const isTemporary = ({ severity }: Notice): boolean => severity === 'success' || severity === 'info';

/** Warnings and errors stay above the panes until they are closed. Other notices appear below the panes for a few seconds. */
export function Notices(): ReactNode {
  const notices = useNotices();
  const awaitsOriginal = useDocument((document) => document.awaitsOriginal);
  return (
    <section className="messages" aria-label="Messages">
      {awaitsOriginal && (
        <Alert
          square
          severity="warning"
          action={
            <Button color="inherit" variant="outlined" onClick={() => run(askForOriginal())}>
              Choose the original…
            </Button>
          }
        >
          Drafts are stored without passwords. Choose the original file before you save.
        </Alert>
      )}
      {notices
        .filter((notice) => !isTemporary(notice))
        .map((notice) => (
          <NoticeBar key={notice.topic} notice={notice} />
        ))}
      <div className="good-news">
        {notices.filter(isTemporary).map((notice) => (
          <NoticeBar key={notice.topic} notice={notice} />
        ))}
      </div>
    </section>
  );
}

function NoticeBar({ notice }: { readonly notice: Notice }): ReactNode {
  const { topic, severity, message, details = [], actions = [] } = notice;
  useEffect(() => {
    const timer = isTemporary(notice)
      ? setTimeout(() => dismiss(notice.topic), TEMPORARY_NOTICE_MS)
      : undefined;
    return () => clearTimeout(timer);
  }, [notice]);
  const buttons = (
    <>
      {actions.map(({ label, run: act }) => (
        <Button
          key={label}
          color="inherit"
          variant="outlined"
          sx={{ mr: 1 }}
          onClick={() => {
            if (isTemporary(notice)) dismiss(topic);
            act();
          }}
        >
          {label}
        </Button>
      ))}
      <IconButton color="inherit" aria-label="Dismiss" title="Dismiss" onClick={() => dismiss(topic)}>
        <Close />
      </IconButton>
    </>
  );
  return (
    <Alert square severity={severity} action={buttons}>
      {message}
      {details.slice(0, 4).map((detail) => (
        <div key={detail}>{detail}</div>
      ))}
      {details.length > 4 && <div>For the rest, choose “About this export” in the Directory menu.</div>}
    </Alert>
  );
}
