import type { ReactNode } from 'react';
import type { DayRange } from '../../../../core/filters/days';
import { addDays, type Day, formatDay } from '../../../../core/ldap/values/calendar';
import { counted } from '../../../../core/text/words';
import type { Bin } from '../../../../core/workspace/views/histogram';
import type { FilterReach } from '../../../../core/workspace/views/narrowing';
import { useAnswer } from '../../../store/use-answer';
import { TextLink } from '../../../ui/controls/text-link';
import { listChecked } from '../list-checked';
import './date-histogram.css';

interface DateHistogramProps {
  readonly attribute: string;
  readonly reach: FilterReach;
  /** Absent while the form's range is not valid. */
  readonly range?: DayRange;
}

/** Where the start of a day lies across the bins, in percent. */
function positionOf(day: Day, bins: readonly Bin[]): number {
  const index = bins.findIndex(({ to }) => day <= to);
  if (index < 0) return 100;
  const [start, end, at] = [bins[index].from, addDays(bins[index].to, 1), day].map((each) =>
    Date.parse(each),
  );
  return (100 * (index + Math.max(0, (at - start) / (end - start)))) / bins.length;
}

/** How the target's values are spread among the entries that the filter applies to, with the filter's range marked. */
export function DateHistogram({ attribute, reach, range }: DateHistogramProps): ReactNode {
  const histogram = useAnswer('histogram', [attribute, reach], 'late');
  if (!histogram) return null;
  const { bins, others, usersOnly } = histogram;
  const noun = (count: number): string =>
    usersOnly ? counted(count, 'user') : counted(count, 'entry', 'entries');
  const link = ({ count, narrowing }: Pick<Bin, 'count' | 'narrowing'>): ReactNode => (
    <li key={narrowing.label}>
      <TextLink onClick={() => listChecked(reach, usersOnly, narrowing)}>
        {noun(count)}: {narrowing.label}
      </TextLink>
    </li>
  );
  const highest = Math.max(1, ...bins.map(({ count }) => count));
  const [left, right] = [
    range?.from ? positionOf(range.from, bins) : 0,
    range?.to ? positionOf(addDays(range.to, 1), bins) : 100,
  ];
  const isInRange = ({ from, to }: Bin): boolean =>
    range !== undefined && to >= (range.from ?? to) && from <= (range.to ?? from);
  return (
    <figure className="histogram small" aria-label={`Values of ${attribute}`}>
      {bins.length > 0 && (
        <>
          <div className="histogram-bars" aria-hidden>
            {range && (
              <span className="histogram-range" style={{ left: `${left}%`, width: `${right - left}%` }} />
            )}
            {bins.map((bin) => (
              <div
                key={bin.from}
                title={`${noun(bin.count)}: ${bin.narrowing.label}`}
                onClick={() => listChecked(reach, usersOnly, bin.narrowing)}
              >
                {bin.count > 0 && (
                  <span
                    className={isInRange(bin) ? 'is-synced' : 'is-left-out'}
                    style={{ height: `${(100 * bin.count) / highest}%` }}
                  />
                )}
              </div>
            ))}
          </div>
          <div className="row muted">
            <span className="grow">{formatDay(bins[0].from)}</span>
            {formatDay(bins[bins.length - 1].to)}
          </div>
          <details>
            <summary>The bars as a list</summary>
            <ul>{bins.filter(({ count }) => count > 0).map(link)}</ul>
          </details>
        </>
      )}
      {others.length > 0 && <ul>{others.map(link)}</ul>}
    </figure>
  );
}
