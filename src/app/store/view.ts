import { followFilter, followTransform } from '../../core/config/follow';
import { type Transform, transformsKey, type TransformSpec } from '../../core/config/transform';
import type { ConfigDocument } from '../../core/document/document';
import { type NodePath, pathKey, samePath } from '../../core/filters/path';
import type { ConfigFilter, FilterSpec } from '../../core/filters/table';
import type { BuilderState } from '../../core/ldap/builder/builder-state';
import type { Expectation } from '../../core/outcomes/people/score';
import type { Span } from '../../core/text/span';
import type { EntryQuery } from '../../core/workspace/views/entry-query';
import { followNarrowing } from '../../core/workspace/views/narrowing';
import type { WorkspaceState } from '../../core/workspace/state';

export type TabName = 'overview' | 'people' | 'lists' | 'changes' | 'problems' | 'xml' | 'dry-run';
/** A narrow window shows one of these at a time. */
export type PaneName = 'tree' | 'filters' | 'results';

/** The open form. A new filter has no `id` until its first change puts it into the XML. */
export interface OpenForm {
  readonly key: number;
  readonly id?: number;
  readonly blank?: FilterSpec;
  /** Set instead of `id` and `blank` when the form is for a transform. */
  readonly transform?: { readonly id?: number; readonly blank?: TransformSpec };
  /** A field holds text that cannot go into the XML, so the preview does not show it. */
  readonly hasRefusedInput?: boolean;
  /** The LDAP builder's rows, while one of them is half filled in. */
  readonly unfinishedRows?: BuilderState;
}

/** Which entries the People tab lists. */
export interface PeopleQuery extends Omit<EntryQuery, 'path'> {
  /** The branch whose count led here, or all of the directory. Without it, the list follows the selected branch. */
  readonly place?: NodePath | 'everywhere';
  readonly searchesBranch: boolean;
}

/** How the user likes to look at the directory. It is kept when another config is opened. */
export interface Layout {
  readonly columns: readonly string[];
  /** The attribute of the breakdowns, once one is chosen. */
  readonly groupedBy?: string;
  readonly hidesSteps?: boolean;
  /** The tree is the hierarchy as it will arrive. */
  readonly showsArrival?: boolean;
  readonly shownList: Expectation;
}

/** What is selected and open. No answer of the workspace depends on it. */
export interface ViewState {
  readonly path: NodePath;
  /** By `pathKey`. */
  readonly expanded: ReadonlySet<string>;
  readonly tab: TabName;
  readonly pane: PaneName;
  readonly layout: Layout;
  readonly form?: OpenForm;
  readonly people: PeopleQuery;
  /** The entry whose trace is open. */
  readonly entry?: number;
  /** The Changes tab leaves the earlier export aside, and compares only the config with the file as it was opened. */
  readonly showsEditsOnly?: boolean;
  /** The place in the XML to show next. */
  readonly revealed?: Span;
}

export const EVERYONE: PeopleQuery = {
  search: '',
  show: 'all',
  usersOnly: false,
  searchesBranch: false,
  narrowings: [],
};

export const INITIAL_VIEW: ViewState = {
  path: [],
  expanded: new Set([pathKey([])]),
  tab: 'overview',
  pane: 'results',
  layout: { columns: [], shownList: 'synced' },
  people: EVERYONE,
};

export function hasUnwrittenInput({ form }: ViewState): boolean {
  return Boolean(form?.hasRefusedInput) || form?.unfinishedRows !== undefined;
}

export function withExpanded(
  expanded: ReadonlySet<string>,
  path: NodePath,
  isExpanded: boolean,
): Set<string> {
  const next = new Set(expanded);
  if (isExpanded) next.add(pathKey(path));
  else next.delete(pathKey(path));
  return next;
}

/** Updates the view after an edit or a load, since it refers to filters and entries by numbers that may have changed. */
export function followWorkspace(
  view: ViewState,
  before: WorkspaceState<unknown>,
  after: WorkspaceState<unknown>,
): ViewState {
  if (after.documentKey !== before.documentKey)
    return { ...viewOnOpening(after.document), layout: view.layout };
  // Another export may lack the attribute of a narrowing, and everyone would then seem to lack it.
  const shown =
    after.loads.loaded === before.loads.loaded
      ? view
      : { ...view, entry: undefined, showsEditsOnly: false, people: { ...view.people, narrowings: [] } };
  const [was, is] = [before, after].map(({ document }) =>
    document.lastIntegrations.at(document.integrationIndex),
  );
  return was && is && was !== is
    ? followTransforms(followFilters(shown, was.filters, is.filters), was.transforms, is.transforms)
    : shown;
}

function followTransforms(
  view: ViewState,
  before: readonly Transform[],
  after: readonly Transform[],
): ViewState {
  if (transformsKey(before) === transformsKey(after)) return view;
  let { form } = view;
  if (form?.transform?.id !== undefined) {
    const id = followTransform(before, after, form.transform.id);
    form =
      id !== undefined && samePath(after[id].path, view.path) ? { ...form, transform: { id } } : undefined;
  }
  const narrowings = view.people.narrowings.filter(({ kind }) => kind !== 'transformed');
  return { ...view, form, people: { ...view.people, narrowings } };
}

function viewOnOpening({ parsed: { errors, integration } }: ConfigDocument): ViewState {
  return errors.length > 0
    ? { ...INITIAL_VIEW, tab: integration ? 'problems' : 'xml', revealed: errors[0].span }
    : INITIAL_VIEW;
}

function followFilters(
  view: ViewState,
  before: readonly ConfigFilter[],
  after: readonly ConfigFilter[],
): ViewState {
  let { form } = view;
  if (form?.id !== undefined) {
    const id = followFilter(before, after, form.id);
    form =
      id !== undefined && samePath(after[id].path, view.path)
        ? id === form.id
          ? form
          : { ...form, id }
        : undefined;
  }
  const narrowings = view.people.narrowings.flatMap(
    (narrowing) => followNarrowing(narrowing, before, after) ?? [],
  );
  return {
    ...view,
    form,
    people: view.people.narrowings.length > 0 ? { ...view.people, narrowings } : view.people,
  };
}
