import Add from '@mui/icons-material/Add';
import { Button, IconButton } from '@mui/material';
import { type ReactNode, useMemo, useState } from 'react';
import type { ConfigNode } from '../../../core/config/model';
import type { NodePath } from '../../../core/filters/path';
import { joinWords } from '../../../core/text/words';
import type { TreeBranch } from '../../../core/workspace/views/branches';
import { showDialog } from '../../store/dialogs';
import { askEngine } from '../../store/keep-results';
import { run } from '../../store/notices';
import { proposeFor, toggleBranch } from '../../store/proposals';
import { currentDocument, useDocument, useView } from '../../store/state';
import { useAnswer } from '../../store/use-answer';
import { useIsStale, useOutcome } from '../../store/use-results';
import type { PeopleQuery } from '../../store/view';
import {
  changeLayout,
  expandNode,
  listEntries,
  searchFor,
  selectNode,
  showPane,
} from '../../store/view-actions';
import { MenuView } from '../../ui/controls/action-menu';
import type { Action } from '../../ui/controls/menu-view';
import { TextLink } from '../../ui/controls/text-link';
import type { ScreenPoint } from '../../ui/tables/tree-list';
import { addNode, nodeActions, removeNode, renameNode } from './node-actions';
import { findNodes, type TreeRow } from './rows';
import { Tree } from './tree';

const forNodeBelowRoot =
  (action: (path: NodePath) => Promise<void>) =>
  ({ isNode, path }: TreeRow): void => {
    if (isNode && path.length > 0) run(action(path));
  };
const KEYS = {
  Insert: ({ path }: TreeRow) => run(addNode(path)),
  F2: forNodeBelowRoot(renameNode),
  Delete: forNodeBelowRoot(removeNode),
};
const CHECKBOXES = {
  stateOf: ({ tick }: TreeBranch) => tick,
  onToggle: (branch: TreeBranch) => run(toggleBranch(branch)),
};

function syncOnly(branches: readonly TreeBranch[]): Promise<boolean> {
  const entries = branches.flatMap((branch) => branch.entries);
  const names = branches.map((branch) => branch.name);
  return proposeFor('only', entries, joinWords(names, 'and', 4));
}

async function chooseBranchesToSync(): Promise<void> {
  const branches = await showDialog('branches', {});
  if (branches) await syncOnly(branches);
}

function listUsers(path: NodePath, show: PeopleQuery['show'] = 'all'): void {
  selectNode(path, () => listEntries({ show, usersOnly: true }));
}

function syncActions({ path, branch }: TreeRow): Action[] {
  if (!branch || path.length === 0) return [];
  const kind = branch.tick === 'unticked' ? 'include' : 'exclude';
  return [
    {
      label: `${kind === 'include' ? 'Include' : 'Exclude'} this branch…`,
      run: () => run(proposeFor(kind, branch.entries, branch.name)),
      startsGroup: true,
    },
    { label: 'Sync only this branch…', run: () => run(syncOnly([branch])) },
  ];
}

function menuOf(row: TreeRow, root: ConfigNode | undefined): Action[] {
  const { path, branch } = row;
  return [
    { label: 'Show its filters', run: () => selectNode(path, () => showPane('filters')) },
    { label: 'List who is synced', run: () => listUsers(path, 'synced'), disabled: !branch },
    { label: 'List who is not synced', run: () => listUsers(path, 'dropped'), disabled: !branch },
    ...syncActions(row),
    ...nodeActions(path, root),
  ];
}

const focusTree = (): void => document.querySelector<HTMLElement>('nav [role=tree]')?.focus();

/** Selects the first branch whose name contains the text. Resolves to whether there is one. */
export async function goToBranchNamed(text: string): Promise<boolean> {
  const root = currentDocument().parsed.integration?.root;
  const path = [...(await askEngine('findBranches', text)), ...findNodes(root, text)].at(0);
  if (!path) return false;
  changeLayout({ showsArrival: false });
  selectNode(path, () => showPane('tree'));
  requestAnimationFrame(focusTree);
  return true;
}

export function TreePanel(): ReactNode {
  const path = useView((view) => view.path);
  const expanded = useView((view) => view.expanded);
  const search = useView(({ people }) => people.search.trim());
  const root = useDocument(({ parsed }) => parsed.integration?.root);
  const hasPreview = useOutcome(({ summary }) => summary !== undefined);
  const isStale = useIsStale();
  const [menu, setMenu] = useState<{ row: TreeRow; point: ScreenPoint }>();
  const containers = useAnswer('findBranches', [search]);
  // A search that matches no branch is probably for a person, so the tree stays whole.
  const found = useMemo(() => {
    const paths = search ? [...(containers ?? []), ...findNodes(root, search)] : [];
    return paths.length > 0 ? paths : undefined;
  }, [search, containers, root]);
  const closeMenu = (chosen?: Action): void => {
    focusTree();
    setMenu(undefined);
    chosen?.run();
  };
  return (
    <nav className={isStale ? 'pane is-stale' : 'pane'} aria-label="Directory">
      <div className="pane-head tree-head">
        {hasPreview ? (
          <Button disabled={isStale} onClick={() => run(chooseBranchesToSync())}>
            Sync only some branches…
          </Button>
        ) : (
          <strong>Branches</strong>
        )}
        <IconButton
          aria-label="Add node"
          title="Add a node below the selected branch (Insert)"
          disabled={!root}
          onClick={() => run(addNode(path))}
        >
          <Add />
        </IconButton>
      </div>
      {found && (
        <p className="tree-note muted small">
          Branches that match “{search}”.{' '}
          <TextLink underline="always" onClick={() => searchFor('')}>
            Show all
          </TextLink>
        </p>
      )}
      <Tree
        label="Branches"
        path={path}
        expanded={expanded}
        found={found}
        onSelect={selectNode}
        onExpand={expandNode}
        onMenu={(row, point) => setMenu({ row, point })}
        onList={listUsers}
        keys={KEYS}
        checkboxes={CHECKBOXES}
      />
      {menu && (
        <MenuView
          label={menu.row.name}
          actions={menuOf(menu.row, root)}
          anchor={menu.point}
          onClose={closeMenu}
        />
      )}
    </nav>
  );
}
