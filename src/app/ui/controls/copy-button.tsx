import Check from '@mui/icons-material/Check';
import ContentCopy from '@mui/icons-material/ContentCopy';
import { IconButton } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { reportError } from '../../store/notices';

export function CopyButton({ label, text }: { readonly label: string; readonly text: string }): ReactNode {
  const [copied, setCopied] = useState<string>();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(text);
    } catch {
      reportError('The browser does not allow copying here. Select the text and press Ctrl+C.');
    }
  };
  return (
    <IconButton
      aria-label={label}
      title={copied === text ? 'Copied' : label}
      onClick={() => void copy()}
      onBlur={() => setCopied(undefined)}
    >
      {copied === text ? <Check /> : <ContentCopy />}
    </IconButton>
  );
}
