import Add from '@mui/icons-material/Add';
import type { ReactNode } from 'react';
import { shownId, titleOf } from '../../../core/filters/date-pair';
import type { NodePath } from '../../../core/filters/path';
import { type ConfigFilter, FILTER_TYPES } from '../../../core/filters/table';
import { groupBy } from '../../../core/common/group-by';
import { type Recipe, RECIPES } from '../../../core/outcomes/recipes';
import { showDialog } from '../../store/dialogs';
import { run } from '../../store/notices';
import { currentWorkspace, useView } from '../../store/state';
import { useRuleContext } from '../../store/use-results';
import { closeForm, mayLeaveForm, openForm } from '../../store/view-actions';
import { ActionMenu } from '../../ui/controls/action-menu';
import type { Action } from '../../ui/controls/menu-view';
import { useFocusAfterRemoval } from '../../ui/rule-card';
import { addFilters } from './filter-actions';
import { FilterCard } from './filter-card';

const TYPE_HINTS = {
  attribute: 'A list of values to include or exclude',
  date: 'A range of days',
  ldap: 'Groups, departments and any other attributes',
};

function additions(path: NodePath): Action[] {
  return [
    ...Object.values(FILTER_TYPES).map(({ title, blank }) => ({
      label: blank.type === 'ldap' ? 'Conditions with and / or (LDAP filter)' : `${title} filter`,
      hint: TYPE_HINTS[blank.type],
      run: () => openForm({ blank }),
    })),
    ...RECIPES.map((recipe, index) => ({
      label: recipe.title + (recipe.input ? '…' : ''),
      run: () => run(addRecipe(recipe, path)),
      startsGroup: index === 0,
    })),
  ];
}

async function addRecipe({ title, input, specs }: Recipe, path: NodePath): Promise<void> {
  if (!(await mayLeaveForm())) return;
  const answer = input ? await showDialog('recipe', { title, input }) : '';
  if (answer === undefined) return;
  closeForm();
  await addFilters(path, specs(answer, currentWorkspace().settings));
}

interface OwnFiltersProps {
  readonly path: NodePath;
  readonly own: readonly ConfigFilter[];
  /** All filters of the integration. */
  readonly filters: readonly ConfigFilter[];
}

export function OwnFilters({ path, own, filters }: OwnFiltersProps): ReactNode {
  const form = useView((state) => state.form);
  const context = useRuleContext();
  // A date filter and its partner share a card, except while the partner's own form is open.
  const runs = [
    ...groupBy(
      own.map(({ id }) => id),
      (id) => (id === form?.id ? id : shownId(id, filters)),
    ).values(),
  ];

  // The open form keeps its key when a new filter gets its id, so that typing goes on undisturbed.
  const cards = runs.map(([id, partner], index) => (
    <FilterCard
      key={id === form?.id ? `form ${form.key}` : id}
      path={path}
      spec={filters[id].spec}
      id={id}
      title={titleOf(filters[id], filters, context)}
      isOpen={id === form?.id}
      partner={partner}
      isPartner={shownId(id, filters) !== id}
      before={runs[index - 1]}
      after={runs[index + 1]}
    />
  ));
  if (form?.blank && form.id === undefined) {
    const title = `New ${form.blank.type === 'ldap' ? 'LDAP' : form.blank.type} filter`;
    cards.push(<FilterCard key={`form ${form.key}`} path={path} spec={form.blank} title={title} isOpen />);
  }
  const section = useFocusAfterRemoval(cards.length);
  return (
    <section ref={section} className="cards" aria-label="Filters here">
      <div className="row">
        <h3 className="grow">Filters here</h3>
        <ActionMenu label="Add filter" variant="outlined" startIcon={<Add />} actions={additions(path)}>
          Add filter
        </ActionMenu>
      </div>
      {cards}

      {cards.length === 0 && (
        <p className="muted">None yet. A filter here applies to what is inside this branch.</p>
      )}
    </section>
  );
}
