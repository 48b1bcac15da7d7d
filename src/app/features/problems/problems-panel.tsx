import { Button } from '@mui/material';
import { type ReactNode, useMemo, useState } from 'react';
import { formatPath } from '../../../core/filters/path';
import { positionsIn } from '../../../core/text/span';
import { useDocument, useWorkspace } from '../../store/state';
import { useIsCurrent, useProblems, useRootName } from '../../store/use-results';
import { goToFilter, selectNode, showInSource } from '../../store/view-actions';
import { ProblemLine } from '../../ui/problem-line';
import { TextLink } from '../../ui/controls/text-link';

const PAGE = 100;

export default function ProblemsPanel(): ReactNode {
  const problems = useProblems();
  const isChecked = useIsCurrent('findings');
  const rootName = useRootName();
  const text = useDocument((state) => state.text);
  const hasExport = useWorkspace(({ loads }) => loads.loaded !== undefined);
  const positionOf = useMemo(() => positionsIn(text), [text]);
  const [shown, setShown] = useState(PAGE);
  return (
    <div className="pane-body stack" tabIndex={0}>
      {problems.length === 0 && <p className="empty">{isChecked ? 'No problems found.' : 'Checking…'}</p>}
      <ul className="problem-list">
        {problems.slice(0, shown).map((problem, index) => {
          const { path, filterId, span, code } = problem;
          return (
            <li key={index}>
              <ProblemLine problem={problem}>
                {path && (
                  <TextLink
                    onClick={() => (filterId === undefined ? selectNode(path) : goToFilter(filterId))}
                  >
                    {filterId === undefined ? 'Branch' : 'Filter on'} {formatPath(path, rootName)}
                  </TextLink>
                )}
                <TextLink title={`Problem code: ${code}`} onClick={() => showInSource(span)}>
                  Line {positionOf(span.start).line}
                </TextLink>
              </ProblemLine>
            </li>
          );
        })}
      </ul>
      {problems.length > shown && <Button onClick={() => setShown(shown + PAGE)}>Show more</Button>}
      {!hasExport && (
        <p className="muted">
          With an export open, Filtree also checks names and values, and counts the people affected.
        </p>
      )}
    </div>
  );
}
