import type { ReactNode } from 'react';
import { describeFilter } from '../../../../core/filters/phrases';
import { type BuilderRow, fromBuilder } from '../../../../core/ldap/builder/builder';
import { counted } from '../../../../core/text/words';
import type { FilterReach } from '../../../../core/workspace/views/narrowing';
import { useAnswer } from '../../../store/use-answer';
import { useRuleContext } from '../../../store/use-results';
import { TextLink } from '../../../ui/controls/text-link';
import { listChecked } from '../list-checked';

export function MatchCount({
  row,
  scope,
}: {
  readonly row: BuilderRow;
  readonly scope: FilterReach;
}): ReactNode {
  const filter = fromBuilder(row);
  const ruleContext = useRuleContext();
  const matches = useAnswer('matches', [filter, scope], 'late');
  if (!filter)
    return (
      <span className="match-count doubt" title="Finish or remove this condition">
        unfinished
      </span>
    );
  if (!matches) return <span className="match-count" />;
  const { count, usersOnly } = matches;
  const list = (): void =>
    listChecked(scope, usersOnly, {
      kind: 'match',
      test: filter,
      label: describeFilter(filter, ruleContext),
    });
  const words = usersOnly ? counted(count, 'user') : counted(count, 'entry', 'entries');
  return (
    <TextLink
      className="match-count"
      title="How many match this condition alone. Click to list them."
      onClick={list}
    >
      {words}
    </TextLink>
  );
}
