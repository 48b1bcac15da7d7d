import type { ReactNode } from 'react';
import { isTime } from '../../../core/ldap/schema/schema';
import { counted } from '../../../core/text/words';
import type { Breakdown, BreakdownRow } from '../../../core/workspace/views/breakdown';
import type { Narrowing } from '../../../core/workspace/views/narrowing';
import { useView, useWorkspace } from '../../store/state';
import { changeLayout } from '../../store/view-actions';
import { type BarRow, BarTable, type Series } from './bar-table';
import { SelectField } from '../controls/select-field';
import { TextLink } from '../controls/text-link';

export const FIRST_BREAKDOWN_ROWS = 8;
const USUAL_ATTRIBUTES = [
  'department',
  'physicalDeliveryOfficeName',
  'l',
  'company',
  'employeeType',
  'title',
];

/** The attributes that entries can be grouped by, and the chosen one; `undefined` without an export. */
export function useGrouping(): { attribute?: string; choices: string[] } {
  const exported = useWorkspace(({ loads }) => loads.loaded?.attributes) ?? [];
  const chosen = useView(({ layout }) => layout.groupedBy);
  const choices = exported
    .filter(({ name, syntax }) => syntax !== 'binary' && !isTime(syntax) && name !== 'distinguishedName')
    .map(({ name }) => name);
  return {
    attribute: [chosen, ...USUAL_ATTRIBUTES, 'objectClass'].find((name) => name && choices.includes(name)),
    choices,
  };
}

interface BreakdownViewProps {
  readonly breakdown?: Breakdown;
  readonly series: readonly [Series, Series];
  /** Lists the entries of one series, or of both if none is given. */
  readonly onList: (narrowing: Narrowing, series?: number) => void;
  readonly onMore: () => void;
  readonly controlOf?: (row: BreakdownRow) => ReactNode;
  readonly children?: ReactNode;
}

/** Two counts for each value of the attribute that the user chooses. */
export function BreakdownView({
  breakdown,
  series,
  onList,
  onMore,
  controlOf,
  children,
}: BreakdownViewProps): ReactNode {
  const { attribute, choices } = useGrouping();
  if (!attribute) return null;
  const rows = breakdown?.rows.map((row, key): BarRow => ({
    key,
    label: row.label,
    counts: row.counts.map((count, at) => ({ count, onList: () => onList(row.narrowing, at) })),
    onList: () => onList(row.narrowing),
    control: controlOf?.(row),
  }));
  return (
    <section className="figure" aria-label="By attribute">
      <div className="row">
        <h3>By</h3>
        <SelectField
          label="Attribute to group by"
          value={attribute}
          options={choices.map((name) => [name, name])}
          onChange={(groupedBy) => changeLayout({ groupedBy })}
        />
        {children && <div className="bar at-end">{children}</div>}
      </div>
      {rows && <BarTable label={`By ${attribute}`} series={series} rows={rows} />}
      {breakdown && breakdown.more > 0 && (
        <TextLink className="start" onClick={onMore}>
          Show more: {counted(breakdown.more, 'value')} left
        </TextLink>
      )}
      {breakdown?.overlaps && <p className="muted small">Someone with several values counts under each.</p>}
    </section>
  );
}
