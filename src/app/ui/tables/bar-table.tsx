import type { ReactNode } from 'react';
import { formatCount } from '../../../core/text/words';
import { TextLink } from '../controls/text-link';
import './bar-table.css';

export interface BarCount {
  readonly count: number;
  /** Lists the entries behind the count. */
  readonly onList: () => void;
}

export interface BarRow {
  readonly key: string | number;
  readonly label: string;
  /** Grey text after the label. */
  readonly remark?: string;
  readonly depth?: number;
  /** One for each series. */
  readonly counts: readonly BarCount[];
  /** Lists the entries of every series in this row. */
  readonly onList: () => void;
  /** Shown before the label. Set it in every row or in none, and use `false` for an empty cell. */
  readonly control?: ReactNode;
}

export interface Series {
  readonly name: string;
  readonly tone: 'synced' | 'left-out' | 'gained' | 'lost';
}

interface BarTableProps {
  readonly label: string;
  readonly series: readonly Series[];
  readonly rows: readonly BarRow[];
}

/** A bar chart that is a table too, so that its text says all that its bars do. Each bar and count is a link. */
export function BarTable({ label, series, rows }: BarTableProps): ReactNode {
  const longest = Math.max(1, ...rows.map(({ counts }) => counts.reduce((sum, { count }) => sum + count, 0)));
  return (
    <table className="bar-table" aria-label={label}>
      {series.length > 1 && (
        <thead>
          <tr>
            <td colSpan={rows.at(0)?.control === undefined ? 2 : 3} />
            {series.map(({ name, tone }) => (
              <th key={name} scope="col">
                <span className={`swatch is-${tone}`} /> {name}
              </th>
            ))}
          </tr>
        </thead>
      )}
      <tbody>
        {rows.map(({ key, label: name, remark, depth = 0, counts, onList, control }) => (
          <tr key={key}>
            {control !== undefined && <td className="row-control">{control}</td>}
            <th scope="row" style={{ paddingLeft: 14 * depth }}>
              <TextLink color="inherit" onClick={onList}>
                {name} {remark && <span className="muted">({remark})</span>}
              </TextLink>
            </th>
            <td className="bar-cell">
              <div aria-hidden>
                {counts.map(
                  ({ count, onList: listPart }, at) =>
                    count > 0 && (
                      <span
                        key={at}
                        className={`is-${series[at].tone}`}
                        style={{ width: `${(100 * count) / longest}%` }}
                        onClick={listPart}
                      />
                    ),
                )}
              </div>
            </td>
            {counts.map(({ count, onList: listPart }, at) => (
              <td key={at} className="number">
                {count === 0 ? (
                  <span className="muted">0</span>
                ) : (
                  <TextLink
                    aria-label={`${name}: ${formatCount(count)} ${series[at].name}`}
                    onClick={listPart}
                  >
                    {formatCount(count)}
                  </TextLink>
                )}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
