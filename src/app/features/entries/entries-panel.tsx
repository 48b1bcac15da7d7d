import FilterList from '@mui/icons-material/FilterList';
import { CircularProgress, Fade, FormControlLabel } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { formatPath } from '../../../core/filters/path';
import { counted } from '../../../core/text/words';
import type { ListedEntry } from '../../../core/workspace/views/entry-rows';
import type { EntryQuery } from '../../../core/workspace/views/entry-query';
import { showDialog } from '../../store/dialogs';
import { run } from '../../store/notices';
import { currentView, useView, useWorkspace } from '../../store/state';
import { useAwaitedAnswer } from '../../store/use-answer';
import { useIsStale, useRootName } from '../../store/use-results';
import { changeLayout, changePeopleQuery } from '../../store/view-actions';
import { describeVerdict, EntryTable, FIRST_ROWS } from '../../ui/tables/entry-table';
import { NarrowingChips } from '../../ui/tables/narrowing-chips';
import { ReportButton } from '../../ui/files/report-button';
import { RulesView } from '../../ui/rules-view';
import { Segments } from '../../ui/controls/segments';
import { SelectField } from '../../ui/controls/select-field';
import { SteadyButton, SteadyCheckbox } from '../../ui/controls/steady-controls';
import { entryColumns, selectionColumn } from './entry-columns';
import { SelectionBar } from './selection-bar';
import { UncertaintyNote } from './uncertainty-note';

const SHOWN = { all: 'All', synced: 'Synced', dropped: 'Not synced', uncertain: 'Uncertain' };

/** The first sort or search of a large export takes a while. A quick answer shows no sign of work. */
const SLOW_AFTER = '300ms';

async function addNarrowing(): Promise<void> {
  const narrowing = await showDialog('narrowing', {});
  if (narrowing) changePeopleQuery({ narrowings: [...currentView().people.narrowings, narrowing] });
}

export default function EntriesPanel(): ReactNode {
  const selected = useView((view) => view.path);
  const { searchesBranch, place = selected, ...people } = useView((view) => view.people);
  const columns = useView(({ layout }) => layout.columns);
  const rootName = useRootName();
  const isStale = useIsStale();
  const isSearching = people.search.trim() !== '';
  const path = (isSearching && !searchesBranch) || place === 'everywhere' ? undefined : place;
  const query: EntryQuery = { ...people, path };
  const [span, setSpan] = useState(FIRST_ROWS);
  const [marked, setMarked] = useState<ReadonlySet<number>>(new Set());
  const toggle = ({ entry }: ListedEntry): void =>
    setMarked(
      new Set(marked.has(entry) ? [...marked].filter((other) => other !== entry) : [...marked, entry]),
    );
  const [ruleFor, setRuleFor] = useState<readonly number[]>();
  const { answer: visible, isWaiting } = useAwaitedAnswer('entries', [query, columns, span]);
  const total =
    visible &&
    (people.usersOnly ? counted(visible.total, 'user') : counted(visible.total, 'entry', 'entries'));

  if (ruleFor) return <RulesView subject={{ entries: ruleFor }} onClose={() => setRuleFor(undefined)} />;
  return (
    <>
      <div className="toolbar">
        <div className="row">
          <Segments
            label="Who to list"
            value={people.show}
            options={SHOWN}
            onChange={(show) => changePeopleQuery({ show })}
          />
          <FormControlLabel
            label="Users only"
            control={
              <SteadyCheckbox
                checked={people.usersOnly}
                onChange={(_, usersOnly) => changePeopleQuery({ usersOnly })}
              />
            }
          />
          {isSearching && selected.length > 0 && (
            <FormControlLabel
              label="This branch only"
              control={
                <SteadyCheckbox
                  checked={searchesBranch}
                  onChange={(_, checked) => changePeopleQuery({ searchesBranch: checked })}
                />
              }
            />
          )}
        </div>
        <div className="row">
          <SteadyButton startIcon={<FilterList />} onClick={() => run(addNarrowing())}>
            Add a condition…
          </SteadyButton>
          <ColumnAdder columns={columns} />
          <NarrowingChips
            labels={people.narrowings.map(({ label }) => label)}
            onRemove={(index) => changePeopleQuery({ narrowings: people.narrowings.toSpliced(index, 1) })}
          />
        </div>
        {people.show === 'uncertain' && <UncertaintyNote />}
        <div className="row">
          <span className="grow muted">
            {total && `${total} in ${path ? formatPath(path.slice(-1), rootName) : 'the whole directory'}`}
            {total && isSearching && ` for “${people.search.trim()}”`}
            {isStale && ', before the last edit'}
          </span>
          {isWaiting && (
            <Fade in style={{ transitionDelay: SLOW_AFTER }}>
              <CircularProgress size={16} aria-label="Updating the list" />
            </Fade>
          )}
          {marked.size > 0 && (
            <SelectionBar
              selected={marked}
              onClear={() => setMarked(new Set())}
              onFindRule={() => setRuleFor([...marked])}
            />
          )}
          <ReportButton name="entries.csv" request={{ entries: query, columns }} />
        </div>
      </div>
      {visible?.total === 0 && (
        <p className="empty">{people.usersOnly ? 'No user' : 'Nobody'} in this export matches.</p>
      )}
      {visible && visible.total > 0 && (
        <EntryTable
          key={JSON.stringify({ ...query, sort: undefined })}
          label="Entries"
          columns={[selectionColumn(marked, toggle), ...entryColumns(columns, people.sort)]}
          onToggle={toggle}
          visible={visible}
          onVisible={setSpan}
          describe={describeVerdict}
        />
      )}
    </>
  );
}

function ColumnAdder({ columns }: { readonly columns: readonly string[] }): ReactNode {
  const exported = useWorkspace(({ loads }) => loads.loaded?.attributes) ?? [];
  const options = exported
    .filter(({ name }) => !columns.includes(name))
    .map(({ name }) => [name, name] as const);
  return (
    <SelectField
      width={128}
      label="Add a column"
      value=""
      options={[['', 'Add a column'], ...options]}
      onChange={(name) => changeLayout({ columns: [...columns, name] })}
    />
  );
}
