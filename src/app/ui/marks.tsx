import Block from '@mui/icons-material/Block';
import Check from '@mui/icons-material/Check';
import Close from '@mui/icons-material/Close';
import ErrorIcon from '@mui/icons-material/Error';
import InfoOutlined from '@mui/icons-material/InfoOutlined';
import Remove from '@mui/icons-material/Remove';
import WarningAmber from '@mui/icons-material/WarningAmber';
import { memo, type ReactNode } from 'react';
import { formatCount } from '../../core/text/words';
import type { ChangeCount, NamedChange } from '../../core/workspace/changes/change-counts';

// Each mark has its own shape and name, so that nothing is told by colour alone.
const MARKS = {
  synced: [Check, 'good'],
  dropped: [Close, 'bad'],
  'cut off': [Block, 'bad'],
  outside: [Remove, 'muted'],
  done: [Check, 'good'],
  pass: [Check, 'good'],
  fail: [Close, 'bad'],
  untouched: [Remove, 'muted'],
  error: [ErrorIcon, 'bad'],
  warning: [WarningAmber, 'doubt'],
  note: [InfoOutlined, 'muted'],
} as const;

export const VERDICT_TEXTS = {
  synced: 'synced',
  dropped: 'left out',
  'cut off': 'left out with its branch',
  outside: 'outside the root',
} as const;

/** The short form for where the reason follows, since the reason names the branch. */
export function verdictBeforeReason(verdict: keyof typeof VERDICT_TEXTS): string {
  return VERDICT_TEXTS[verdict === 'cut off' ? 'dropped' : verdict];
}

const MARK_TEXTS: Partial<Record<keyof typeof MARKS, string>> = {
  ...VERDICT_TEXTS,
  untouched: 'does not apply',
};

/** An icon with a name for screen readers. Set `silent` where the text beside it says the same. */
export const Mark = memo(function Mark({
  of,
  silent,
}: {
  readonly of: keyof typeof MARKS;
  readonly silent?: boolean;
}): ReactNode {
  const [Icon, tone] = MARKS[of];
  return <Icon className={`mark ${tone}`} titleAccess={silent ? undefined : (MARK_TEXTS[of] ?? of)} />;
});

/** The noun for a change: `users`, `computer`. */
export function nounOf({ kind, gained, lost }: NamedChange): string {
  const isOne = gained + lost === 1;
  return kind === 'other' ? `other ${isOne ? 'entry' : 'entries'}` : isOne ? kind : `${kind}s`;
}

/** `+4 −37`; a side that is zero is left out, unless both are. */
export function GainLoss({ gained, lost }: ChangeCount): ReactNode {
  if (gained + lost === 0) return <span className="muted">±0</span>;
  return (
    <span className="gain-loss">
      {gained > 0 && <span className="good">+{formatCount(gained)}</span>}
      {gained > 0 && lost > 0 && ' '}
      {lost > 0 && <span className="bad">−{formatCount(lost)}</span>}
    </span>
  );
}
