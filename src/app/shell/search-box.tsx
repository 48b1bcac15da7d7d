import SearchIcon from '@mui/icons-material/Search';
import type { ClipboardEvent, ReactNode } from 'react';
import { isSeveralNames } from '../../core/outcomes/people/cell-text';
import { goToBranchNamed } from '../features/tree/tree-panel';
import { showDialog } from '../store/dialogs';
import { addToList } from '../store/list-actions';
import { run } from '../store/notices';
import { useView } from '../store/state';
import { focusEntryTable, searchFor } from '../store/view-actions';

const ID = 'search';
const LABEL = 'Find a person or branch';

export function focusSearchBox(): void {
  const input = document.getElementById(ID) as HTMLInputElement;
  input.focus();
  input.select();
}

async function offerList(names: string): Promise<void> {
  const answer = await showDialog('question', {
    title: 'You pasted several names',
    message: 'Filtree can check which of these people are synced, and why the others are not.',
    answers: [{ value: 'list', label: 'Check them as a list', isDefault: true }],
  });
  if (answer) addToList('synced', names);
}

function handlePaste(event: ClipboardEvent): void {
  const text = event.clipboardData.getData('text/plain');
  if (!isSeveralNames(text)) return;
  event.preventDefault();
  run(offerList(text));
}

function goToList(search: string): void {
  searchFor(search);
  requestAnimationFrame(focusEntryTable);
}

/** Lists the matching entries in the People tab, and narrows the tree to the matching branches. */
export function SearchBox(): ReactNode {
  const search = useView(({ people }) => people.search);
  return (
    <label className="search">
      <SearchIcon color="action" />
      <input
        id={ID}
        type="search"
        aria-label={LABEL}
        placeholder={LABEL}
        title="Search by name, account or mail address (Ctrl+F)"
        autoComplete="off"
        spellCheck={false}
        value={search}
        onChange={({ target }) => searchFor(target.value)}
        onPaste={handlePaste}
        onKeyDown={({ key }) => {
          if (search.trim() === '') return;
          if (key === 'ArrowDown') goToList(search);
          if (key === 'Enter')
            run(goToBranchNamed(search.trim()).then((isFound) => isFound || goToList(search)));
        }}
      />
    </label>
  );
}
