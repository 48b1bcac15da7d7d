import Add from '@mui/icons-material/Add';
import { type ReactNode, useEffect, useRef } from 'react';
import type { NodePath } from '../../../core/filters/path';
import { type ConfigFilter, FILTER_TYPES } from '../../../core/filters/table';
import { RECIPES } from '../../../core/outcomes/recipes';
import { run } from '../../store/notices';
import { useView } from '../../store/state';
import { openForm } from '../../store/view-actions';
import { ActionMenu } from '../../ui/action-menu';
import type { Action } from '../../ui/menu-view';
import { addRecipe } from './add-recipe';
import { FilterCard } from './filter-card';

function additions(path: NodePath): Action[] {
  return [
    ...Object.values(FILTER_TYPES).map(({ title, blank }) => ({
      label: `${title} filter`,
      run: () => openForm({ blank }),
    })),
    ...RECIPES.map((recipe, index) => ({
      label: recipe.title + (recipe.input ? '…' : ''),
      run: () => run(addRecipe(recipe, path)),
      startsGroup: index === 0,
    })),
  ];
}

export function OwnFilters({
  path,
  filters,
}: {
  readonly path: NodePath;
  readonly filters: readonly ConfigFilter[];
}): ReactNode {
  const form = useView((state) => state.form);

  // The open form keeps its key when a new filter gets its id, so that typing goes on undisturbed.
  const cards = filters.map((filter, index) => {
    const isOpen = filter.id === form?.id;
    return (
      <FilterCard
        key={isOpen ? `form ${form.key}` : filter.id}
        path={path}
        spec={filter.spec}
        id={filter.id}
        isOpen={isOpen}
        before={filters[index - 1]?.id}
        after={filters[index + 1]?.id}
      />
    );
  });
  if (form?.blank && form.id === undefined)
    cards.push(<FilterCard key={`form ${form.key}`} path={path} spec={form.blank} isOpen />);
  // Where the card that had the focus goes, the keyboard carries on from "Add filter".
  const section = useRef<HTMLElement>(null);
  const shown = useRef(cards.length);
  useEffect(() => {
    if (cards.length < shown.current && document.activeElement === document.body)
      section.current?.querySelector('button')?.focus();
    shown.current = cards.length;
  }, [cards.length]);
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
        <p className="muted">None yet. A filter here judges what lies inside this container.</p>
      )}
    </section>
  );
}
