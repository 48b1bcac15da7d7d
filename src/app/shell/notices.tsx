import Close from '@mui/icons-material/Close';
import { Alert, Button, IconButton } from '@mui/material';
import { type ReactNode, useEffect } from 'react';
import { askForOriginal } from '../features/files/original';
import { dismiss, type Notice, run, useNotices } from '../store/notices';
import { useDocument } from '../store/state';

const GOOD_NEWS_MS = 8000;

const isPassing = ({ severity }: Notice): boolean => severity === 'success' || severity === 'info';

/** Warnings and errors stay above the panes until they are closed. Good news stands below them, and goes by itself. */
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
          This draft holds no passwords. It needs the original file before it can be saved.
        </Alert>
      )}
      {notices
        .filter((notice) => !isPassing(notice))
        .map((notice) => (
          <NoticeBar key={notice.topic} notice={notice} />
        ))}
      <div className="good-news">
        {notices.filter(isPassing).map((notice) => (
          <NoticeBar key={notice.topic} notice={notice} />
        ))}
      </div>
    </section>
  );
}

function NoticeBar({ notice }: { readonly notice: Notice }): ReactNode {
  const { topic, severity, message, details = [], actions = [] } = notice;
  useEffect(() => {
    const timer = isPassing(notice) ? setTimeout(() => dismiss(notice.topic), GOOD_NEWS_MS) : undefined;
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
            if (isPassing(notice)) dismiss(topic);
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
      {details.length > 4 && <div>The rest is in the Directory menu, under “What was read”.</div>}
    </Alert>
  );
}
