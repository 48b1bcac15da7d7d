import { type ReactNode, useState } from 'react';
import { CAUSE_TITLES } from '../../../core/preview/changes/cause';
import type { ChangeQuery } from '../../../core/workspace/changes/change-rows';
import type { BaselineQuery, Changes } from '../../../core/workspace/questions/change-questions';
import { useAnswer } from '../../store/use-answer';
import { type BarRow, BarTable } from '../../ui/tables/bar-table';
import { BreakdownView, FIRST_BREAKDOWN_ROWS, useGrouping } from '../../ui/tables/breakdown-view';

const SERIES = [
  { name: 'gained', tone: 'gained' },
  { name: 'lost', tone: 'lost' },
] as const;

/** Some of the changed entries, and what to call them. */
export interface ChangeSelection extends Pick<ChangeQuery, 'branch' | 'only' | 'cause' | 'narrowings'> {
  readonly label: string;
}

interface ChangedPlacesProps {
  readonly query: BaselineQuery;
  readonly changes: Changes;
  readonly onList: (selection: ChangeSelection) => void;
}

/** Where people are gained and lost: by cause, by branch, each with all below it, and by attribute. */
export function ChangedPlaces({
  query,
  changes: { branches, causes },
  onList,
}: ChangedPlacesProps): ReactNode {
  const { attribute = '' } = useGrouping();
  const [limit, setLimit] = useState(FIRST_BREAKDOWN_ROWS);
  const breakdown = useAnswer('changesBy', [query, attribute, limit]);
  const list = (selection: ChangeSelection, series?: number): void => {
    const only = series === undefined ? series : SERIES[series].name;
    onList({ ...selection, only, label: only ? `${only}, ${selection.label}` : selection.label });
  };
  const bars = (
    selection: ChangeSelection,
    counts: readonly number[],
  ): Pick<BarRow, 'counts' | 'onList'> => ({
    counts: counts.map((count, series) => ({ count, onList: () => list(selection, series) })),
    onList: () => list(selection),
  });
  const rows = branches.map(({ entry, name, depth, gained, lost }): BarRow => ({
    key: entry,
    label: name,
    depth,
    ...bars({ branch: entry, label: `in ${name}` }, [gained, lost]),
  }));
  const causeRows = causes.map(({ cause, gained, lost }): BarRow => {
    const label = CAUSE_TITLES[cause];
    return { key: cause, label, ...bars({ cause, label: label.toLowerCase() }, [gained, lost]) };
  });
  return (
    <>
      {causeRows.length > 0 && (
        <section className="figure" aria-label="By cause">
          <h3>By cause</h3>
          <BarTable label="By cause" series={SERIES} rows={causeRows} />
        </section>
      )}
      {rows.length > 0 && (
        <section className="figure" aria-label="By branch">
          <h3>By branch, with all that lies below it</h3>
          <BarTable label="By branch" series={SERIES} rows={rows} />
        </section>
      )}
      <BreakdownView
        breakdown={breakdown}
        series={SERIES}
        onList={(narrowing, series) => list({ narrowings: [narrowing], label: narrowing.label }, series)}
        onMore={() => setLimit(limit * 5)}
      />
    </>
  );
}
