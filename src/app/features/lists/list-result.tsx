import { Alert, Button } from '@mui/material';
import { Fragment, type ReactNode, useState } from 'react';
import { describeColumns, tallyOf } from '../../../core/outcomes/people/wording';
import { counted, formatCount, MOST_WORDS } from '../../../core/text/words';
import type {
  ExpectedList,
  ListReport,
  RowSelection,
} from '../../../core/workspace/questions/list-questions';
import { showDialog } from '../../store/dialogs';
import { run } from '../../store/notices';
import { useAnswer } from '../../store/use-answer';
import { useIsStale } from '../../store/use-results';
import { proposeEdit } from '../../store/proposals';
import { Mark } from '../../ui/marks';
import { ReportButton } from '../../ui/files/report-button';
import { RulesView } from '../../ui/rules-view';
import { TextLink } from '../../ui/controls/text-link';
import { toneOf } from './list-scores';
import { ListTable } from './list-table';

const MARKS = { error: 'error', warning: 'warning', success: 'pass' } as const;

async function fixFailingPeople(list: ExpectedList, title: string): Promise<void> {
  const entries = await showDialog('failingPeople', { title, list });
  if (!entries?.length) return;
  await proposeEdit(title, { kind: list.expectation === 'synced' ? 'include-missing' : 'exclude', entries });
}

/** The score of a list, a count of its rows by result, and the rows themselves. */
export function ListResult({ list }: { readonly list: ExpectedList }): ReactNode {
  const [chosen, setChosen] = useState<RowSelection>('all');
  const [showsRules, setShowsRules] = useState(false);
  const report = useAnswer('listReport', [list]);
  const isStale = useIsStale();
  if (!report) return <p className="pane-body muted">Reading the list…</p>;
  if ('failure' in report) return <Alert severity="error">{report.failure}</Alert>;
  const { score, failing, generalWarnings } = report;
  const isForSynced = list.expectation === 'synced';
  const rowWarnings = score.warnings - generalWarnings.length;
  const tally = tallyOf(report);
  const links: Partial<Record<RowSelection, string | false>> = {
    all: tally.all,
    ...Object.fromEntries(tally.counts.map(({ status, text }) => [status, text])),
    skipped: tally.skipped,
    broken: score.broken > 0 && `${formatCount(score.broken)} ${isForSynced ? 'not synced' : 'synced'}`,
    unchecked: score.misfits > 0 && `${formatCount(score.misfits)} not checked`,
    warnings: rowWarnings > 0 && counted(rowWarnings, 'warning'),
  };
  // Once the last of the chosen rows is fixed, all rows show again.
  const selection = links[chosen] ? chosen : 'all';
  const link = (target: RowSelection): ReactNode => (
    <TextLink
      aria-pressed={selection === target}
      onClick={() => {
        setChosen(target);
        setShowsRules(false);
      }}
    >
      {links[target]}
    </TextLink>
  );
  const action = isForSynced ? 'Include the missing' : 'Exclude those who are synced';
  return (
    <>
      <div className={isStale ? 'toolbar list-summary stale' : 'toolbar list-summary'}>
        <p>
          <Mark of={MARKS[toneOf(score)]} silent />{' '}
          <strong>
            {formatCount(score.met)} of {formatCount(score.total)}{' '}
            {isForSynced ? 'are synced' : 'are left out'}
          </strong>
          {isStale && ' (before the last edit)'}
          {links.broken && <> · {link('broken')}</>}
          {links.unchecked && <> · {link('unchecked')}</>}
          {links.warnings && <> · {link('warnings')}</>}
        </p>
        <p role="group" aria-label="Rows of the list">
          {link('all')}
          {tally.counts.map(({ status }, at) => (
            <Fragment key={status}>
              {at === 0 ? ': ' : ', '}
              {link(status)}
            </Fragment>
          ))}
          {tally.skipped && <>; {link('skipped')}</>}
        </p>
        <ColumnsUsed list={list} tables={report.tables} />
        {score.switchedOff && <p className="bad">{score.switchedOff}</p>}
        {generalWarnings.map((text) => (
          <p key={text} className="doubt">
            {text}
          </p>
        ))}
        <div className="row">
          {failing > 0 && (
            <Button variant="outlined" disabled={isStale} onClick={() => run(fixFailingPeople(list, action))}>
              {action}…
            </Button>
          )}
          {isForSynced && (
            <Button
              title="Looks for what these people have in common, such as a department or a group"
              disabled={isStale || showsRules}
              onClick={() => setShowsRules(true)}
            >
              Find a rule
            </Button>
          )}
          <ReportButton name="list.csv" request={{ list }} />
        </div>
      </div>
      {showsRules ? (
        <RulesView key={JSON.stringify(list)} subject={{ list }} onClose={() => setShowsRules(false)} />
      ) : (
        <ListTable key={selection} list={list} selection={selection} />
      )}
    </>
  );
}

function ColumnsUsed({
  list,
  tables,
}: Pick<ListReport, 'tables'> & { readonly list: ExpectedList }): ReactNode {
  return tables
    .filter(({ columns }) => columns.length > 1 || columns.at(0)?.isUsed === false)
    .map((table) => (
      <p key={table.part} className={table.hasSeveralPeople ? 'doubt' : 'muted'}>
        {describeColumns(list, table, MOST_WORDS)}{' '}
        {table.hasSeveralPeople && 'Each row names several people. Do all of them count? '}
        <TextLink
          underline="always"
          onClick={() => void showDialog('listColumns', { expectation: list.expectation, table })}
        >
          Choose columns…
        </TextLink>
      </p>
    ));
}
