import { Button, TextField } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { parseWithin } from '../../../../core/filters/days';
import { tryParseDn } from '../../../../core/ldap/dn';
import type { Recipe } from '../../../../core/outcomes/recipes';
import type { DialogProps } from '../../../store/dialogs';
import { Modal } from '../../../ui/dialogs/modal';
import { DnField } from './dn-field';

type Input = NonNullable<Recipe['input']>;

const RULES: Readonly<
  Record<Input['kind'], { readonly hint: string; readonly accepts: (text: string) => boolean }>
> = {
  group: {
    hint: 'Pick a group, or enter its distinguished name. Members of nested groups count too.',
    accepts: (text) => tryParseDn(text) !== undefined,
  },
  days: {
    hint: 'Counted back from the day of each sync. Users who never signed in are left out too. Active Directory updates this date only about every two weeks.',
    accepts: (text) => parseWithin(text) !== undefined,
  },
  prefix: {
    hint: 'Users whose account name starts with this text are left out.',
    accepts: (text) => text !== '',
  },
};

export default function RecipeDialog({
  title,
  input: { kind, label, initial },
  onClose,
}: DialogProps<'recipe'>): ReactNode {
  const [text, setText] = useState(initial);
  const { hint, accepts } = RULES[kind];
  const isReady = accepts(text.trim());
  return (
    <Modal
      title={title}
      onClose={onClose}
      onSubmit={() => isReady && onClose(text.trim())}
      actions={
        <Button type="submit" variant="contained" disabled={!isReady}>
          Add
        </Button>
      }
    >
      {kind === 'group' ? (
        <DnField attribute="memberOf" label={label} hint={hint} value={text} onChange={setText} autoFocus />
      ) : (
        <TextField
          label={label}
          helperText={hint}
          value={text}
          onChange={({ target }) => setText(target.value)}
          autoFocus
        />
      )}
    </Modal>
  );
}
