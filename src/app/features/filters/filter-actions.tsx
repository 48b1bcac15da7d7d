import type { Edit } from '../../../core/config/edit/edit';
import { type NodePath, samePath } from '../../../core/filters/path';
import type { FilterSpec } from '../../../core/filters/table';
import { showDialog } from '../../store/dialogs';
import { run } from '../../store/notices';
import { requestEdit } from '../../store/request-edit';
import { currentDocument } from '../../store/state';
import { closeForm, mayLeaveForm, selectNode, showInSource } from '../../store/view-actions';
import type { Action } from '../../ui/controls/menu-view';
import { RemovalEffect } from './removal-effect';

/** The ids of the filters that one card stands for: one filter, or a date filter and its partner. */
export type CardIds = readonly number[];

/** Swaps two neighbouring cards, by moving each filter of the first past each filter of the second. */
function swapEdits(first: CardIds, second: CardIds): Edit[] {
  const ids = [...first, ...second];
  return [...first.keys()].reverse().flatMap((start) =>
    second.map((_, step): Edit => ({
      kind: 'swap-filters',
      id: ids[start + step],
      other: ids[start + step + 1],
    })),
  );
}

/** Each copy lands right after its original, so a pair's copies are then swapped into a pair again. */
function duplicateEdits(ids: CardIds): Edit[] {
  const copies = ids.toReversed().map((id): Edit => ({ kind: 'duplicate-filter', id }));
  return ids.length === 1 ? copies : [...copies, ...swapEdits([ids[1]], [ids[1] + 1])];
}

async function moveElsewhere([id, ...partners]: CardIds): Promise<void> {
  const to = (await mayLeaveForm()) && (await showDialog('place', { title: 'Move the filter to…' }));
  if (!to) return;
  const edits: Edit[] = [{ kind: 'move-filter', id, to }];
  for (const partner of partners) {
    // Ids follow the order in the file, so the partner takes over the id of a filter that moved past it.
    const { editDocument } = await import('../../../core/document/editing');
    const filters = editDocument(currentDocument(), edits).parsed.integration?.filters ?? [];
    const movedPast = filters.findLastIndex(({ path }) => samePath(path, to)) > id;
    edits.push({ kind: 'move-filter', id: movedPast ? id : partner, to });
  }
  if (await requestEdit(edits)) selectNode(to);
}

/** Adds filters to the selected branch, and scrolls to them. */
export async function addFilters(path: NodePath, specs: readonly FilterSpec[]): Promise<void> {
  if (await requestEdit(specs.map((spec) => ({ kind: 'add-filter', path, spec }))))
    requestAnimationFrame(() =>
      document
        .querySelector('[aria-label="Filters here"] > article:last-of-type')
        ?.scrollIntoView({ block: 'center' }),
    );
}

function showXmlOf(id: number): void {
  const filter = currentDocument().parsed.integration?.filters.at(id);
  if (filter) showInSource(filter.span);
}

/** The menu of a filter's card, given the cards before and after it. */
export function filterActions(ids: CardIds, before: CardIds = [], after: CardIds = []): Action[] {
  const editing = (edits: readonly Edit[]) => (): void => closeForm(() => run(requestEdit(edits)));
  return [
    { label: 'Duplicate', run: editing(duplicateEdits(ids)) },
    { label: 'Move up', run: editing(swapEdits(before, ids)), disabled: before.length === 0 },
    { label: 'Move down', run: editing(swapEdits(ids, after)), disabled: after.length === 0 },
    { label: 'Move to another branch…', run: () => run(moveElsewhere(ids)) },
    { label: 'Show in the XML', run: () => showXmlOf(ids[0]) },
    {
      label: 'Remove',
      hint: <RemovalEffect part={{ filterId: ids[0] }} />,
      run: editing(ids.toReversed().map((id) => ({ kind: 'remove-filter', id }))),
      startsGroup: true,
    },
  ];
}
