import { type NodePath, pathKey } from '../../core/filters/path';
import type { Span } from '../../core/text/span';
import { confirm } from './dialogs';
import { run } from './notices';
import { currentDocument, currentView, update } from './state';
import {
  EVERYONE,
  hasUnwrittenInput,
  type Layout,
  type PeopleQuery,
  type OpenForm,
  type PaneName,
  type TabName,
  type ViewState,
  withExpanded,
} from './view';

let lastFormKey = 0;
let isAsking = false;

function changeView(change: (view: ViewState) => Partial<ViewState>): void {
  update(({ view }) => ({ view: { ...view, ...change(view) } }));
}

/** Resolves to whether the form may be left. If it has input that is not in the XML, asks whether to discard that. */
export async function mayLeaveForm(): Promise<boolean> {
  if (!hasUnwrittenInput(currentView())) return true;
  if (isAsking) return false;
  isAsking = true;
  const message =
    'A field is unfinished, so it is not in the XML. If you close the form, that field is discarded. Your other changes are kept.';
  const mayLeave = await confirm('Close the form?', message, 'Discard the field');
  isAsking = false;
  if (mayLeave) changeView(() => ({ form: undefined }));
  return mayLeave;
}

/** Every way out of a form goes through here. It acts at once unless there is something to ask. */
function leaveForm(change: (view: ViewState) => Partial<ViewState>, then?: () => void): void {
  const leave = (): void => {
    changeView((view) => ({ form: undefined, ...change(view) }));
    then?.();
  };
  if (hasUnwrittenInput(currentView())) run(mayLeaveForm().then((mayLeave) => mayLeave && leave()));
  else leave();
}

function atNode({ expanded }: ViewState, path: NodePath): Partial<ViewState> {
  return {
    path,
    expanded: new Set([...expanded, ...path.map((_, depth) => pathKey(path.slice(0, depth)))]),
  };
}

export function selectNode(path: NodePath, then?: () => void): void {
  leaveForm(
    (view) => ({ ...atNode(view, path), entry: undefined, people: { ...view.people, place: undefined } }),
    then,
  );
}

export function expandNode(path: NodePath, isExpanded: boolean): void {
  changeView(({ expanded }) => ({ expanded: withExpanded(expanded, path, isExpanded) }));
}

export function openForm(form: Pick<OpenForm, 'id' | 'blank' | 'transform'>): void {
  leaveForm(() => ({ form: { ...form, key: ++lastFormKey } }));
}

export function closeForm(then?: () => void): void {
  leaveForm(() => ({}), then);
}

/** Lets the open form record its state, such as its filter's id or an unfinished field. */
export function noteInForm(change: Omit<OpenForm, 'key'>): void {
  changeView(({ form }) => ({ form: form && { ...form, ...change } }));
}

/** Goes to the filter's node and opens its form. An open entry stays, to show what an edit does to it. */
export function goToFilter(id: number): void {
  const filter = currentDocument().parsed.integration?.filters.at(id);
  if (filter && currentView().form?.id !== id)
    leaveForm((view) => ({
      ...atNode(view, filter.path),
      pane: 'filters',
      form: { id, key: ++lastFormKey },
    }));
}

/** Goes to the transform's node and opens its form. */
export function goToTransform(id: number): void {
  const transform = currentDocument().parsed.integration?.transforms.at(id);
  if (transform && currentView().form?.transform?.id !== id)
    leaveForm((view) => ({
      ...atNode(view, transform.path),
      pane: 'filters',
      form: { transform: { id }, key: ++lastFormKey },
    }));
}

export function showPane(pane: PaneName): void {
  changeView(() => ({ pane }));
}

export function showTab(tab: TabName): void {
  changeView(() => ({ pane: 'results', tab, entry: undefined }));
}

/** Opens an entry over the current tab. A negative number stands for an entry that is not in this export, and is ignored. */
export function showEntry(entry: number): void {
  if (entry < 0) return;
  changeView(({ tab }) => ({
    pane: 'results',
    tab: tab === 'xml' || tab === 'problems' ? 'people' : tab,
    entry,
  }));
}

export function closeEntry(): void {
  changeView(() => ({ entry: undefined }));
}

export function showInSource(span: Span): void {
  changeView(() => ({ pane: 'results', tab: 'xml', entry: undefined, revealed: { ...span } }));
}

export function markRevealed(): void {
  changeView(() => ({ revealed: undefined }));
}

export function changePeopleQuery(change: Partial<PeopleQuery>): void {
  changeView(({ people }) => ({
    pane: 'results',
    tab: 'people',
    entry: undefined,
    people: { ...people, ...change },
  }));
}

/** A new search starts from everyone, so that an earlier condition cannot hide the person who is wanted. */
export function searchFor(search: string): void {
  const isNew = currentView().people.search.trim() === '';
  if (search === '') changeView(({ people }) => ({ people: { ...people, search } }));
  else changePeopleQuery(isNew ? { ...EVERYONE, place: undefined, search } : { search });
}

export function focusEntryTable(): void {
  document.querySelector<HTMLElement>('.layers [role=grid]')?.focus();
}

/** Lists just the entries behind a count. */
export function listEntries(query: Partial<PeopleQuery>): void {
  changePeopleQuery({ ...EVERYONE, place: undefined, ...query });
}

export function changeLayout(change: Partial<Layout>): void {
  changeView(({ layout }) => ({ layout: { ...layout, ...change } }));
}
