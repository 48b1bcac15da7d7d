import type { ReactNode } from 'react';
import type { Expectation, Score } from '../../../core/outcomes/people/score';
import { counted, formatCount } from '../../../core/text/words';
import type { ExpectedList } from '../../../core/workspace/questions/list-questions';
import { showList } from '../../store/list-actions';
import { useApp } from '../../store/state';
import { useAnswer } from '../../store/use-answer';
import { Tag } from '../../ui/controls/tag';

const NAMES: Readonly<Record<Expectation, string>> = {
  synced: 'must be synced',
  'not-synced': 'must not be synced',
};

/** Green only if every row was checked, is as it should be, and has no warning. */
export function toneOf({ broken, misfits, warnings, total }: Score): 'error' | 'warning' | 'success' {
  if (broken > 0) return 'error';
  return misfits + warnings > 0 || total === 0 ? 'warning' : 'success';
}

/** Keeps each list's score in sight while filters are edited. */
export function ListScores(): ReactNode {
  const lists = useApp((state) => state.lists);
  return lists.map((list) => <ListScore key={list.expectation} list={list} />);
}

function ListScore({ list }: { readonly list: ExpectedList }): ReactNode {
  const score = useAnswer('listScores', [[list]])?.at(0);
  if (!score?.total) return null;
  return (
    <Tag tone={toneOf(score)} title="Show the list" onClick={() => showList(list.expectation)}>
      {NAMES[list.expectation]}: {formatCount(score.met)} of {formatCount(score.total)}
      {score.warnings > 0 && `, ${counted(score.warnings, 'warning')}`}
    </Tag>
  );
}
