import { List, ListItemButton, ListItemText } from '@mui/material';
import type { ReactNode } from 'react';
import { decodeCodePage } from '../../../core/text/code-page';
import { CODE_PAGES, type CodePage } from '../../../core/text/encoding';
import type { DialogProps } from '../../store/dialogs';
import { openExport } from '../../store/export-actions';
import { Modal } from '../../ui/dialogs/modal';

/** Shows some of the export's names in each code page, for the user to pick the one that spells them correctly. */
export default function CodePageDialog({ source, choice, onClose }: DialogProps<'codePage'>): ReactNode {
  const choose = (encoding: CodePage): void => {
    openExport({ ...source, wasGivenAsConfig: false, encoding });
    onClose();
  };
  return (
    <Modal title="In which code page are the names spelled correctly?" onClose={onClose} actions={null}>
      <p className="muted">
        The file does not say which code page it uses. Filtree reads it again with the one that you choose.
      </p>
      <List dense component="div" disablePadding>
        {CODE_PAGES.map(({ name, label }) => (
          <ListItemButton key={name} selected={name === choice.name} onClick={() => choose(name)}>
            <ListItemText
              primary={choice.samples.map((bytes) => decodeCodePage(bytes, name)).join(' · ')}
              secondary={`${label}, ${name}`}
            />
          </ListItemButton>
        ))}
      </List>
    </Modal>
  );
}
