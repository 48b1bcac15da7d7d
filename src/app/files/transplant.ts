import { InputError } from '../../core/errors';
import { changeText, wellFormedDocument } from '../state/document';
import { notify } from '../state/notices';
import { useView } from '../state/view';
import { askForFile } from '../ui/file-question';
import { confirm } from '../ui/questions';
import { showDocument } from './open';
import { download } from './pick';
import { pickIntegration, readConfigFile } from './read-config';

/** Opens a whole config with the present filters in it, as an unsaved edit, so that saving it passes the guard. */
export async function putIntoConfigFile(): Promise<void> {
  const source = wellFormedDocument();
  const message =
    "These filters and nodes replace those of one integration. The rest of the file stays as it is, and so do that integration's own transforms unless you have some. Nothing is written until you save.";
  const picked = await askForFile('Put into config file', message, 'Target config');
  if (!picked) return;
  const { document: target, config } = await readConfigFile(picked);
  if (config.kind === 'ill-formed')
    throw new InputError(`${target.name} cannot take the filters. ${config.problem.message}`);
  if (config.kind === 'bare' || config.kind === 'filters')
    throw new InputError(`${target.name} has no <hierarchyConfig> to put the filters into.`);
  const integrationIndex = await pickIntegration(config, 'Put the filters into which integration?');
  if (integrationIndex === undefined) return;
  const leavesWork = source.parsed.kind === 'whole' && source.text !== source.savedText;
  if (
    leavesWork &&
    !(await confirm(
      'Leave this file?',
      `Only this integration's filters are carried over. ${source.name} itself is not saved.`,
      'Continue',
    ))
  )
    return;

  const { putIntoConfig } = await import('../state/editing');
  const text = putIntoConfig(source.text, source.integrationIndex, target.text, integrationIndex);
  showDocument({ ...target, integrationIndex });
  changeText(text);
  useView.setState({ tab: 'changes' });
  notify({
    topic: 'open',
    severity: 'info',
    message: `The filters are now in ${target.name}. Check the changes, then save.`,
  });
}

/** Without the rest of the file, and so without its secrets. */
export async function exportHierarchy(): Promise<void> {
  const { text, integrationIndex } = wellFormedDocument();
  const { extractHierarchy } = await import('../state/editing');
  download(
    'hierarchyConfig.xml',
    new Blob([extractHierarchy(text, integrationIndex)], { type: 'application/xml' }),
  );
}
