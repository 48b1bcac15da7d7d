import { InputError } from '../../core/common/errors';
import { checkListSize, readListFile } from '../../core/outcomes/people/list-file';
import type { Expectation } from '../../core/outcomes/people/score';
import { showDialog } from './dialogs';
import { partsOf, setList } from './list-actions';
import { dismiss, notify, reportError } from './notices';
import { currentWorkspace } from './state';

/** Reads a file into a list. A file that is refused leaves the list as it was. Load this module on demand. */
export async function openList(expectation: Expectation, file: File): Promise<void> {
  try {
    checkListSize(file.size);
    const codePage = currentWorkspace().loads.loaded?.encoding;
    const { parts, guessedEncoding } = await readListFile(new Uint8Array(await file.arrayBuffer()), codePage);
    if (parts.every(({ text }) => text.trim() === '')) throw new InputError('The file is empty.');
    const answer =
      partsOf(expectation).length === 0
        ? 'replace'
        : await showDialog('question', {
            title: 'This list already has names',
            message: `${file.name} can take their place, or be added to them.`,
            answers: [
              { value: 'replace', label: 'Replace', color: 'error' },
              { value: 'add', label: 'Add', isDefault: true },
            ],
          });
    if (!answer) return;
    setList(expectation, answer === 'add' ? [...partsOf(expectation), ...parts] : parts);
    const message = `${file.name} is not Unicode, so it was read as ${guessedEncoding}. If names look wrong, save it as UTF-8 and open it again.`;
    if (guessedEncoding) notify({ topic: 'list', severity: 'warning', message });
    else dismiss('list');
  } catch (error) {
    reportError(error, `${file.name}:`, 'list');
  }
}
