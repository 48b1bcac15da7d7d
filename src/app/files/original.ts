import type { Integration } from '../../core/config/model';
import { InputError } from '../../core/errors';
import { spliceAll } from '../../core/span';
import { supplySecrets, useDocument } from '../state/document';
import { notify } from '../state/notices';
import { parseDocument } from '../state/parsed';
import { askForFile } from '../ui/file-question';
import { confirm } from '../ui/questions';
import { showDocument } from './open';
import { readConfigFile } from './read-config';

function outsideFilters(text: string, integrations: readonly Integration[]): string {
  return spliceAll(
    text,
    integrations.map(({ root }) => ({ span: root.span, text: '' })),
  );
}

/** A draft holds no secrets, so its filters go back into the file that does. Resolves to whether they did. */
export async function askForOriginal(): Promise<boolean> {
  const message = `A draft never holds passwords. Choose ${useDocument.getState().name} again, and your filters are put into it.`;
  const picked = await askForFile('The original file is needed', message, 'Original config');
  if (!picked) return false;
  const { document: original, config } = await readConfigFile(picked);
  const draft = useDocument.getState();
  if (original.text === draft.savedText) {
    supplySecrets(original.secrets ?? [], original.disk);
    return true;
  }

  // The file has changed since, so only the integrations that the draft changed are carried over.
  const own = draft.parsed.integrations;
  if (!draft.parsed.integration)
    throw new InputError(`${original.name} differs from the draft's original. Mend the draft's XML first.`);
  if (
    config.kind === 'ill-formed' ||
    config.integrations.length !== own.length ||
    own.some(({ rootDn }, index) => rootDn !== config.integrations[index].rootDn)
  ) {
    throw new InputError(
      `${original.name} has other integrations than the draft. To use it anyway, choose "Put into config file".`,
    );
  }
  const saved = parseDocument({ text: draft.savedText }, draft.format, 0).integrations;
  const loss = `${original.name} has changed since the draft was made, so only your filters can be put into it. Your edits outside <hierarchyConfig> would be lost.`;
  if (
    outsideFilters(draft.text, own) !== outsideFilters(draft.savedText, saved) &&
    !(await confirm('Lose your other edits?', loss, 'Keep only the filters'))
  )
    return false;
  const { extractHierarchy, putIntoConfig } = await import('../state/editing');
  const isChanged = (index: number): boolean => {
    try {
      return extractHierarchy(draft.text, index) !== extractHierarchy(draft.savedText, index);
    } catch {
      return true;
    }
  };
  const text = own.reduce(
    (xml, _, index) => (isChanged(index) ? putIntoConfig(draft.text, index, xml, index) : xml),
    original.text,
  );
  showDocument({ ...original, text, integrationIndex: draft.integrationIndex });
  const changed = `${original.name} has changed since the draft was made. Your filters are now in it, and all else is as on disk. Check the Changes tab, then save.`;
  notify({ topic: 'open', severity: 'warning', message: changed });
  return false;
}
