import { type ReactNode, useState } from 'react';
import type { EntryListName } from '../../../core/preview/dry-run/reconciliation';
import { formatCount } from '../../../core/words';
import type { DifferingEntry, DryRunList, DryRunSummary } from '../../../core/workspace/dry-run-questions';
import { useAnswer } from '../../store/use-answer';
import { EntryTable, FIRST_ROWS, nameCell, type TableColumn } from '../../ui/entry-table';
import { Segments } from '../../ui/segments';
import { UnknownNodes } from './unknown-nodes';

const LISTS: Readonly<Record<DryRunList, { readonly label: string; readonly meaning: string }>> = {
  previewOnly: { label: 'Preview only', meaning: 'The preview syncs these, but the client leaves them out.' },
  clientOnly: { label: 'Client only', meaning: 'The client syncs these, but the preview leaves them out.' },
  otherLineage: {
    label: 'Other place',
    meaning: 'Both sync these, but to different places in the hierarchy. The filters are not the cause.',
  },
  notInExport: {
    label: 'Not in the export',
    meaning:
      'The client syncs these, but they are not in the export, which may be older. The filters are not the cause.',
  },
};

const COLUMNS: readonly TableColumn<DifferingEntry>[] = [
  { key: 'name', heading: 'Name', width: 104, cell: nameCell },
  { key: 'account', heading: 'Account', width: 80, cell: (row) => row.account },
  { key: 'in', heading: 'In', width: 60, cell: (row) => <span className="muted">{row.place}</span> },
  { key: 'why', heading: 'Why', width: 150, cell: (row) => <span className="muted">{row.why}</span> },
];

/** Only the lists that have someone on them. */
export function DifferenceLists({ counts }: Pick<DryRunSummary, 'counts'>): ReactNode {
  const [chosen, setChosen] = useState<DryRunList>();
  const filled = (Object.keys(LISTS) as DryRunList[]).filter((name) => counts[name] > 0);
  const list = filled.find((name) => name === chosen) ?? filled.at(0);
  if (!list) return null;
  const options = Object.fromEntries(
    filled.map((name) => [name, `${LISTS[name].label} ${formatCount(counts[name])}`]),
  );
  return (
    <div className="dry-run-lists">
      <div className="toolbar">
        <Segments
          label="List to show"
          value={list}
          options={options as Record<DryRunList, string>}
          onChange={setChosen}
        />
        <p className="muted">{LISTS[list].meaning}</p>
      </div>
      {list === 'notInExport' ? (
        <UnknownNodes label={LISTS[list].label} />
      ) : (
        <DifferingEntries key={list} list={list} />
      )}
    </div>
  );
}

function DifferingEntries({ list }: { readonly list: EntryListName }): ReactNode {
  const [span, setSpan] = useState(FIRST_ROWS);
  const window = useAnswer('differingEntries', [list, span], 'late');
  return (
    window && (
      <EntryTable
        label={LISTS[list].label}
        columns={COLUMNS}
        window={window}
        onVisible={setSpan}
        describe={({ why }) => `differs: ${why}.`}
      />
    )
  );
}
