import { type ReactNode, useState } from 'react';
import { formatPath, type NodePath } from '../../../core/filters/path';
import { nameInDn } from '../../../core/ldap/dn';
import type { ValueRequest } from '../../../core/outcomes/request';
import { joinWords } from '../../../core/text/words';
import type { BreakdownRow } from '../../../core/workspace/views/breakdown';
import type { Narrowing } from '../../../core/workspace/views/narrowing';
import { run } from '../../store/notices';
import { useAnswer } from '../../store/use-answer';
import { useIsStale } from '../../store/use-results';
import { proposeEdit } from '../../store/proposals';
import type { Series } from '../../ui/tables/bar-table';
import { BreakdownView, FIRST_BREAKDOWN_ROWS, useGrouping } from '../../ui/tables/breakdown-view';
import { SteadyButton, SteadyCheckbox } from '../../ui/controls/steady-controls';

interface ByAttributeProps {
  readonly path: NodePath;
  readonly series: readonly [Series, Series];
  readonly onList: (narrowing: Narrowing, series?: number) => void;
}

/** The branch's users by an attribute. The values that the user ticks can be kept or left out. */
export function ByAttribute({ path, series, onList }: ByAttributeProps): ReactNode {
  const { attribute = '' } = useGrouping();
  const [limit, setLimit] = useState(FIRST_BREAKDOWN_ROWS);
  const [ticked, setTicked] = useState({ attribute, values: [] as readonly string[] });
  const breakdown = useAnswer('breakdown', [path, attribute, limit]);
  const isStale = useIsStale();
  const values = ticked.attribute === attribute ? ticked.values : [];
  const toggle = (value: string): void =>
    setTicked({
      attribute,
      values: values.includes(value) ? values.filter((other) => other !== value) : [...values, value],
    });
  const propose = (kind: ValueRequest['kind'], verb: string) => (): void => {
    const title = `${verb} users whose ${attribute} is ${joinWords(values.map(nameInDn), 'or', 4)}${path.length > 0 ? `, in ${formatPath(path)}` : ''}`;
    const request = {
      kind,
      attribute,
      values,
      path,
      lacking: kind === 'keep-values' ? 'drop' : 'keep',
    } as const;
    run(proposeEdit(title, request).then((isDone) => isDone && setTicked({ attribute, values: [] })));
  };
  const checkboxOf = ({ value, label }: BreakdownRow): ReactNode =>
    value !== undefined && (
      <SteadyCheckbox
        checked={values.includes(value)}
        slotProps={{ input: { 'aria-label': `Choose ${label}` } }}
        onChange={() => toggle(value)}
      />
    );
  const disabled = isStale || values.length === 0;
  return (
    <BreakdownView
      breakdown={breakdown}
      series={series}
      onList={onList}
      onMore={() => setLimit(limit * 5)}
      controlOf={checkboxOf}
    >
      <SteadyButton disabled={disabled} onClick={propose('keep-values', 'Keep only')}>
        Keep only these…
      </SteadyButton>
      <SteadyButton disabled={disabled} onClick={propose('drop-values', 'Leave out')}>
        Leave these out…
      </SteadyButton>
    </BreakdownView>
  );
}
