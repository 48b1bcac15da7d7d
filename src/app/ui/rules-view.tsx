import { Button, CircularProgress } from '@mui/material';
import { type ReactNode, useEffect, useState } from 'react';
import { counted, formatCount } from '../../core/text/words';
import type {
  RulePart,
  RulePerson,
  RuleSubject,
  ShownRule,
} from '../../core/workspace/questions/rule-questions';
import { askEngine } from '../store/keep-results';
import { run } from '../store/notices';
import { useAnswer } from '../store/use-answer';
import { useIsStale } from '../store/use-results';
import { proposeEdit } from '../store/proposals';
import { EntryTable, FIRST_ROWS, type TableColumn } from './tables/entry-table';
import { TextLink } from './controls/text-link';
import './rules-view.css';

const COLUMNS: readonly TableColumn<RulePerson>[] = [
  { key: 'name', heading: 'Name', width: 140, cell: ({ name }) => name },
  { key: 'place', heading: 'In', width: 100, cell: ({ place }) => place },
  { key: 'note', heading: 'Note', width: 180, cell: ({ note }) => <span className="muted">{note}</span> },
];

interface Opened {
  readonly index: number;
  readonly part: RulePart;
}

/** Looks for the rule behind some people. The search runs again after each edit, and ends when this view is closed. */
export function RulesView({
  subject,
  onClose,
}: {
  readonly subject: RuleSubject;
  readonly onClose: () => void;
}): ReactNode {
  const answer = useAnswer('rules', [subject], 'late');
  const isStale = useIsStale();
  const [opened, setOpened] = useState<Opened>();
  useEffect(() => () => run(askEngine('cancelRules')), []);
  const syncOnly = ({ rule }: ShownRule): void =>
    run(
      proposeEdit('Sync only these people', { kind: 'rule', rule, subject }).then(
        (isDone) => isDone && onClose(),
      ),
    );
  return (
    <section className="rules" aria-label="Rules">
      <div className="row">
        <h3 className="grow" aria-live="polite">
          {answer &&
            (answer.rules.length > 0 ? 'Rules that describe these people' : 'No rule describes these people')}
          {!answer && (isStale ? 'Fix the error in the config first.' : 'Looking for a rule…')}
        </h3>
        {!answer && !isStale && <CircularProgress size={16} aria-label="Looking for a rule" />}
        <Button autoFocus onClick={onClose}>
          {answer ? 'Close' : 'Cancel'}
        </Button>
      </div>
      {answer?.rules.length === 0 && (
        <p className="muted">
          Filtree looked at branches, groups and attributes such as department, among the users who are synced
          now. A rule must match at least five of your people, and may be wrong about at most one in five.
        </p>
      )}
      {answer?.rules.map((rule, index) => {
        const link = (part: RulePart, text: string): ReactNode => {
          const isOpen = opened?.index === index && opened.part === part;
          return (
            <TextLink aria-expanded={isOpen} onClick={() => setOpened(isOpen ? undefined : { index, part })}>
              {text}
            </TextLink>
          );
        };
        return (
          <article key={rule.text} aria-label={rule.text}>
            <div className="row">
              <p className="grow">
                <strong>{rule.text}</strong>:{' '}
                {link('picked', `${formatCount(rule.picked)} of your ${formatCount(answer.listSize)}`)}, and{' '}
                {rule.extra > 0 ? link('extra', counted(rule.extra, 'other')) : 'nobody else'}.
              </p>
              <Button variant="outlined" disabled={isStale} onClick={() => syncOnly(rule)}>
                Sync only these…
              </Button>
            </div>
            {rule.missed > 0 && (
              <p className="doubt">
                It {link('missed', `misses ${formatCount(rule.missed)}`)}: {rule.missedNames}.
              </p>
            )}
            {opened?.index === index && <RulePeople key={`${opened.part} ${answer.revision}`} {...opened} />}
          </article>
        );
      })}
    </section>
  );
}

function RulePeople({ index, part }: Opened): ReactNode {
  const [span, setSpan] = useState(FIRST_ROWS);
  const visible = useAnswer('rulePeople', [index, part, span]);
  return (
    visible && (
      <div className="pane table-of-rows" style={{ '--rows': visible.total } as object}>
        <EntryTable
          label="People of the rule"
          columns={COLUMNS}
          visible={visible}
          onVisible={setSpan}
          describe={({ note }) => `– ${note}.`}
        />
      </div>
    )
  );
}
