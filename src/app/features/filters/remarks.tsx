import type { ReactNode } from 'react';
import { counted } from '../../../core/text/words';
import { useProblems, useResult } from '../../store/use-results';
import { Mark } from '../../ui/marks';
import { FixButton, ProblemLine } from '../../ui/problem-line';

const MAX_PROBLEMS = 5;

/** A filter's problems and offers. An open form shows errors at their fields, so only their fixes stand here. */
export function Remarks({
  ids,
  isOpen,
}: {
  readonly ids: readonly number[];
  readonly isOpen: boolean;
}): ReactNode {
  const problems = useProblems().filter(({ filterId }) => filterId !== undefined && ids.includes(filterId));
  const found = useResult('findings')?.offers.find(({ filterId }) => filterId === ids[0]);
  // A problem that has the same fix shows it beside its opposite, as one choice.
  const isOffered = problems.some(({ fixes }) => fixes.some(({ label }) => label === found?.fix.label));
  const offer = isOffered ? undefined : found;
  return (
    <>
      {problems.slice(0, MAX_PROBLEMS).map((problem, index) =>
        isOpen && problem.field !== undefined ? (
          problem.fixes.map((fix) => (
            <div key={fix.label}>
              <FixButton fix={fix} />
            </div>
          ))
        ) : (
          <ProblemLine key={index} problem={problem} />
        ),
      )}
      {problems.length > MAX_PROBLEMS && (
        <p className="muted">
          {counted(problems.length - MAX_PROBLEMS, 'more problem')} in the Problems tab.
        </p>
      )}
      {offer && (
        <div className="problem">
          <Mark of="note" />
          <div className="grow">
            <p>
              The result for {counted(offer.settles, 'entry', 'entries')} depends on an assumption. An LDAP
              filter would make it certain.
            </p>
            <div className="row">
              <FixButton fix={offer.fix} />
            </div>
          </div>
        </div>
      )}
    </>
  );
}
