import { hasNode } from '../../../core/config/follow';
import type { ConfigNode } from '../../../core/config/model';
import { formatPath, isWithin, type NodePath } from '../../../core/filters/path';
import { forbiddenCharacter } from '../../../core/xml/markup';
import { confirm, showDialog } from '../../store/dialogs';
import { run } from '../../store/notices';
import { requestEdit } from '../../store/request-edit';
import { currentDocument } from '../../store/state';
import { mayLeaveForm, selectNode } from '../../store/view-actions';
import type { Action } from '../../ui/controls/menu-view';
import { describeContents } from './rows';

async function askForName(title: string, action: string, initial = ''): Promise<string | undefined> {
  const fault = (name: string): string | undefined =>
    forbiddenCharacter(name) && `XML cannot hold the character ${forbiddenCharacter(name)}.`;
  if (!(await mayLeaveForm())) return undefined;
  return showDialog('text', {
    title,
    action,
    initial,
    fault,
    label: 'Name',
    hint: 'The name of the OU or container, without OU= or CN=.',
  });
}

export async function addNode(parent: NodePath): Promise<void> {
  const name = await askForName(`Add a node below ${formatPath(parent)}`, 'Add');
  const path = name ? [...parent, name.trim()] : undefined;
  if (path && (await requestEdit([{ kind: 'add-node', path }]))) selectNode(path);
}

export async function renameNode(path: NodePath): Promise<void> {
  const name = await askForName('Rename node', 'Rename', path.at(-1));
  if (name && (await requestEdit([{ kind: 'rename-node', path, name }])))
    selectNode(path.with(-1, name.trim()));
}

export async function moveNode(path: NodePath): Promise<void> {
  const to =
    (await mayLeaveForm()) &&
    (await showDialog('place', { title: `Move ${path.at(-1)} below…`, except: path }));
  if (to && (await requestEdit([{ kind: 'move-node', path, to }]))) selectNode([...to, ...path.slice(-1)]);
}

export async function removeNode(path: NodePath): Promise<void> {
  if (!(await mayLeaveForm())) return;
  const { filters = [], transforms = [] } = currentDocument().parsed.integration ?? {};
  const [goneFilters, goneTransforms] = [filters, transforms].map(
    (parts) => parts.filter((part) => isWithin(part.path, path)).length,
  );
  const contents = describeContents(goneFilters, goneTransforms);
  const title = `Remove the node ${path.at(-1)}?`;
  if (
    contents &&
    !(await confirm(title, `${contents} in this node and below it will be removed too.`, 'Remove'))
  )
    return;
  if (await requestEdit([{ kind: 'remove-node', path }])) selectNode(path.slice(0, -1));
}

/** What can be done to the node at a path. `root` is absent while the XML is not well-formed. */
export function nodeActions(path: NodePath, root: ConfigNode | undefined): Action[] {
  const disabled = !root || path.length === 0 || !hasNode(root, path);
  return [
    { label: 'Add a node below…', run: () => run(addNode(path)), disabled: !root, startsGroup: true },
    { label: 'Rename node…', run: () => run(renameNode(path)), disabled },
    { label: 'Move node…', run: () => run(moveNode(path)), disabled },
    { label: 'Remove node', run: () => run(removeNode(path)), disabled },
  ];
}
