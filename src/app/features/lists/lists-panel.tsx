import { Button, TextField } from '@mui/material';
import { type ReactNode, useState } from 'react';
import type { Expectation } from '../../../core/outcomes/people/score';
import { confirm, showDialog } from '../../store/dialogs';
import { addToList, setList, showList } from '../../store/list-actions';
import { run } from '../../store/notices';
import { openList } from '../../store/open-list';
import { useApp, useView } from '../../store/state';
import { ActionMenu } from '../../ui/controls/action-menu';
import { pickFile } from '../../ui/files/file-access';
import { FileInput } from '../../ui/files/file-input';
import { Segments } from '../../ui/controls/segments';
import { ListResult } from './list-result';
import './lists.css';

const LISTS: Readonly<Record<Expectation, string>> = {
  synced: 'Must be synced',
  'not-synced': 'Must not be synced',
};

const labelOf = (expectation: Expectation): string => `People who ${LISTS[expectation].toLowerCase()}`;

async function addNames(expectation: Expectation): Promise<void> {
  const text = await showDialog('text', {
    title: 'Add names',
    label: labelOf(expectation),
    action: 'Add',
    multiline: true,
  });
  if (text?.trim()) addToList(expectation, text);
}

async function clearList(expectation: Expectation): Promise<void> {
  if (await confirm('Clear the list?', 'Its names and your corrections are removed from this page.', 'Clear'))
    setList(expectation, []);
}

/** The people who must be synced, and those who must not, each with their result. */
export default function ListsPanel(): ReactNode {
  const expectation = useView(({ layout }) => layout.shownList);
  const list = useApp(({ lists }) => lists.find((each) => each.expectation === expectation));
  const openPicked = (): void =>
    run(pickFile().then((picked) => picked && openList(expectation, picked.file)));
  return (
    <div className="pane lists-panel">
      <div className="toolbar">
        <div className="row">
          <Segments label="List" value={expectation} options={LISTS} onChange={showList} />
          <FileInput label="Open list" onFile={(file) => run(openList(expectation, file))} />
          {list ? (
            <ActionMenu
              className="at-end"
              label="Change the list"
              actions={[
                { label: 'Open a list…', run: openPicked },
                { label: 'Add names…', run: () => run(addNames(expectation)) },
                { label: 'Clear the list', run: () => run(clearList(expectation)) },
              ]}
            >
              Change list
            </ActionMenu>
          ) : (
            <Button className="at-end" onClick={openPicked}>
              Open a list…
            </Button>
          )}
        </div>
      </div>
      {list ? (
        <ListResult key={expectation} list={list} />
      ) : (
        <FirstNames key={expectation} expectation={expectation} />
      )}
    </div>
  );
}

/** What is pasted into the empty box is checked at once. */
function FirstNames({ expectation }: { readonly expectation: Expectation }): ReactNode {
  const [text, setText] = useState('');
  return (
    <div className="pane-body stack">
      <TextField
        label={labelOf(expectation)}
        placeholder="Paste names, accounts or mail addresses: one a line, from Outlook, or as cells from Excel"
        helperText="You can also open or drop an Excel workbook, a CSV or a text file. A list stays in this page’s memory, and is not saved."
        multiline
        rows={5}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onPaste={(event) => {
          const pasted = event.clipboardData.getData('text/plain');
          if (text !== '' || pasted.trim() === '') return;
          event.preventDefault();
          addToList(expectation, pasted);
        }}
      />
      <Button
        className="start"
        variant="contained"
        disabled={text.trim() === ''}
        onClick={() => addToList(expectation, text)}
      >
        Check these names
      </Button>
    </div>
  );
}
