import Add from '@mui/icons-material/Add';
import Close from '@mui/icons-material/Close';
import { Button } from '@mui/material';
import { type ReactNode, useMemo, useState } from 'react';
import type { ConfigNode } from '../../../core/config/model';
import type { NodePath } from '../../../core/filters/path';
import { counted, joinWords } from '../../../core/words';
import type { Branch } from '../../../core/workspace/branches';
import { run } from '../../store/notices';
import { useDocument, useView } from '../../store/state';
import { useAnswer } from '../../store/use-answer';
import { useIsStale } from '../../store/use-results';
import type { Listing } from '../../store/view';
import { expandNode, listEntries, selectNode, showPane } from '../../store/view-actions';
import { proposeFor, toggleBranch } from '../../store/proposals';
import { MenuView } from '../../ui/action-menu';
import type { Action } from '../../ui/menu-view';
import { SearchField } from '../../ui/search-field';
import { SteadyIconButton } from '../../ui/steady-controls';
import { addNode, nodeActions, removeNode, renameNode } from './node-actions';
import { findNodes, type TreeRow } from './rows';
import { Tree } from './tree';

const onOwnNode =
  (action: (path: NodePath) => Promise<void>) =>
  ({ isNode, path }: TreeRow): void => {
    if (isNode && path.length > 0) run(action(path));
  };
const KEYS = {
  Insert: ({ path }: TreeRow) => run(addNode(path)),
  F2: onOwnNode(renameNode),
  Delete: onOwnNode(removeNode),
};

function syncOnly(branches: readonly Branch[]): Promise<boolean> {
  return proposeFor(
    'only',
    branches.flatMap(({ entries }) => entries),
    joinWords(
      branches.map(({ name }) => name),
      'and',
      4,
    ),
  );
}

function requestsOf({ path, branch, key }: TreeRow, marked: ReadonlyMap<string, Branch>): Action[] {
  if (!branch || path.length === 0) return [];
  const isOneOfSeveral = marked.size > 1 && marked.has(key);
  const kind = branch.tick === 'unticked' ? 'include' : 'exclude';
  return [
    {
      label: `${kind === 'include' ? 'Include' : 'Exclude'} this branch…`,
      run: () => run(proposeFor(kind, branch.entries, branch.name)),
      startsGroup: true,
    },
    isOneOfSeveral
      ? { label: 'Sync only these…', run: () => run(syncOnly([...marked.values()])) }
      : {
          label: 'Sync only this branch…',
          hint: 'Ctrl+click selects several',
          run: () => run(syncOnly([branch])),
        },
  ];
}

function menuOf(row: TreeRow, root: ConfigNode | undefined, marked: ReadonlyMap<string, Branch>): Action[] {
  const { path, branch } = row;
  const list = (show: Listing['show']) => (): void =>
    selectNode(path, () => listEntries({ show, usersOnly: true }));
  return [
    { label: 'Show its filters', run: () => selectNode(path, () => showPane('filters')) },
    { label: 'List who is synced', run: list('synced'), disabled: !branch },
    { label: 'List who is not synced', run: list('dropped'), disabled: !branch },
    ...requestsOf(row, marked),
    ...nodeActions(path, root),
  ];
}

const focusTree = (): void => document.querySelector<HTMLElement>('nav [role=tree]')?.focus();

export function TreePanel(): ReactNode {
  const path = useView((view) => view.path);
  const expanded = useView((view) => view.expanded);
  const root = useDocument(({ reading }) => reading.integration?.root);
  const [search, setSearch] = useState('');
  const [marked, setMarked] = useState<ReadonlyMap<string, Branch>>(new Map());
  const [menu, setMenu] = useState<{ row: TreeRow; place: { top: number; left: number } }>();
  const text = search.trim();
  const containers = useAnswer('findBranches', [text]);
  const found = useMemo(
    () => (text ? [...(containers ?? []), ...(root ? findNodes(root, text) : [])] : undefined),
    [text, containers, root],
  );
  const enterTree = (): void => {
    if (found?.length) selectNode(found[0]);
    focusTree();
  };
  const closeMenu = (chosen?: Action): void => {
    focusTree();
    setMenu(undefined);
    chosen?.run();
  };
  return (
    <nav className={useIsStale() ? 'pane is-stale' : 'pane'} aria-label="Directory">
      {marked.size > 0 && (
        <div className="pane-head">
          <span className="grow clip">{counted(marked.size, 'branch', 'branches')}</span>
          <Button
            variant="outlined"
            onClick={() =>
              run(syncOnly([...marked.values()]).then((isDone) => isDone && setMarked(new Map())))
            }
          >
            Sync only these…
          </Button>
          <SteadyIconButton
            aria-label="Clear the selection"
            title="Clear the selection"
            onClick={() => setMarked(new Map())}
          >
            <Close />
          </SteadyIconButton>
        </div>
      )}
      <div className="pane-head" hidden={marked.size > 0}>
        <SearchField
          label="Find a branch"
          placeholder="Find a branch"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
          onKeyDown={({ key }) => (key === 'ArrowDown' || key === 'Enter') && enterTree()}
        />
        <SteadyIconButton
          aria-label="Add node"
          title="Add a node below the selected one (Insert)"
          disabled={!root}
          onClick={() => run(addNode(path))}
        >
          <Add />
        </SteadyIconButton>
      </div>
      {found?.length === 0 && <p className="empty">No branch has “{text}” in its name.</p>}
      <Tree
        label="Containers and nodes"
        path={path}
        expanded={expanded}
        found={found}
        onSelect={selectNode}
        onExpand={expandNode}
        onMenu={(row, place) => setMenu({ row, place })}
        keys={KEYS}
        onTick={(branch) => run(toggleBranch(branch))}
        marked={marked}
        onMark={setMarked}
      />

      {menu && (
        <MenuView
          label={menu.row.name}
          actions={menuOf(menu.row, root, marked)}
          anchor={menu.place}
          onClose={closeMenu}
        />
      )}
    </nav>
  );
}
