import type { ReactNode } from 'react';
import {
  type ClauseTrace,
  describeStep,
  type RuleTrace,
  type StepTrace,
} from '../../../core/preview/reasons/trace';
import { counted } from '../../../core/text/words';
import { useRootName } from '../../store/use-results';
import { goToFilter } from '../../store/view-actions';
import { Mark, VERDICT_TEXTS } from '../../ui/marks';
import { Tag } from '../../ui/controls/tag';

const CLAUSE_MARKS = { true: 'pass', false: 'fail', undefined: 'warning' } as const;

/** The path from the root, with the filters that apply at each step. Ancestors that passed are collapsed. */
export function TraceView({ steps }: { readonly steps: readonly StepTrace[] }): ReactNode {
  const rootName = useRootName();
  return (
    <div>
      <h3>Filters on the path from {rootName}</h3>
      <ol className="trace-steps">
        {steps.map(({ name, verdict, isRemoved, remark, rules }, index) => (
          <li key={index}>
            <details open={verdict === 'dropped' || remark !== '' || index === steps.length - 1}>
              <summary>
                <Mark of={isRemoved ? 'dropped' : verdict} silent /> <strong>{name}</strong>{' '}
                {isRemoved ? describeStep({ verdict, isRemoved }) : VERDICT_TEXTS[verdict]} ·{' '}
                {counted(rules.length, 'filter')}
              </summary>
              {remark && <p className="rule-result">{remark}</p>}
              {verdict === 'cut off' && rules.length > 0 && (
                <p className="rule-result muted">If its branch were synced, these filters would apply:</p>
              )}
              {rules.map((rule, at) => (
                <RuleResult key={at} rule={rule} />
              ))}
            </details>
          </li>
        ))}
      </ol>
    </div>
  );
}

function RuleResult({
  rule: { outcome, test, value, sources, clauses },
}: {
  readonly rule: RuleTrace;
}): ReactNode {
  return (
    <div className="rule-result">
      <Mark of={outcome} />
      <div className="grow">
        <span className={outcome === 'untouched' ? 'muted' : undefined}>
          {test}
          {outcome === 'untouched' && ': does not apply to this class'}
        </span>{' '}
        {sources.map(({ id, origin }) => (
          <Tag key={id} title="Edit this filter" onClick={() => goToFilter(id)}>
            {origin}
          </Tag>
        ))}
        {value && <div className="muted">value: {value}</div>}
        {clauses && clauses.operands.length > 0 && <Clauses clause={clauses} />}
        {clauses?.value && <div className="muted">value: {clauses.value}</div>}
        {clauses?.truth === 'undefined' && <div className="doubt">The directory cannot test this.</div>}
      </div>
    </div>
  );
}

function Clauses({
  clause: { truth, text, ldap, value, operands },
}: {
  readonly clause: ClauseTrace;
}): ReactNode {
  return (
    <div className="clauses">
      <Mark of={CLAUSE_MARKS[truth]} /> <span title={ldap}>{text}</span>
      {truth === 'undefined' && <span className="doubt"> · the directory cannot test this</span>}
      {value && <span className="muted"> · value: {value}</span>}
      {operands.map((operand, index) => (
        <Clauses key={index} clause={operand} />
      ))}
    </div>
  );
}
