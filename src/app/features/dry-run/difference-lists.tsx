import { type ReactNode, useState } from 'react';
import type { EntryListName, UnknownNode } from '../../../core/preview/dry-run/reconciliation';
import { formatCount } from '../../../core/text/words';
import type {
  DifferingEntry,
  DryRunList,
  DryRunSummary,
} from '../../../core/workspace/questions/dry-run-questions';
import { useAnswer } from '../../store/use-answer';
import { EntryTable, FIRST_ROWS, nameCell, type TableColumn } from '../../ui/tables/entry-table';
import { Segments } from '../../ui/controls/segments';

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

const NODE_KINDS: Readonly<Record<string, string>> = { STATICLIST: ' (group)', TREE: ' (container)' };
const UNKNOWN_COLUMNS: readonly TableColumn<UnknownNode>[] = [
  { key: 'name', heading: 'Name', width: 140, cell: ({ name, type }) => name + (NODE_KINDS[type] ?? '') },
  { key: 'account', heading: 'Account', width: 90, cell: ({ account }) => account },
  { key: 'in', heading: 'In', width: 110, cell: ({ place }) => <span className="muted">{place}</span> },
  { key: 'line', heading: 'Line', width: 64, isFixed: true, cell: ({ line }) => line },
];

/** The differences between the dry run and the preview. Empty lists are not offered. */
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
      {list === 'notInExport' ? <UnknownNodes /> : <DifferingEntries key={list} list={list} />}
    </div>
  );
}

function DifferingEntries({ list }: { readonly list: EntryListName }): ReactNode {
  const [span, setSpan] = useState(FIRST_ROWS);
  const visible = useAnswer('differingEntries', [list, span], 'late');
  return (
    visible && (
      <EntryTable
        label={LISTS[list].label}
        columns={COLUMNS}
        visible={visible}
        onVisible={setSpan}
        describe={({ why }) => `differs: ${why}.`}
      />
    )
  );
}

/** What is in the dry run but not in the export. These rows have no directory entry to open. */
function UnknownNodes(): ReactNode {
  const [span, setSpan] = useState(FIRST_ROWS);
  const visible = useAnswer('unknownNodes', [span], 'late');
  return (
    visible && (
      <EntryTable
        label={LISTS.notInExport.label}
        columns={UNKNOWN_COLUMNS}
        visible={visible}
        onVisible={setSpan}
        describe={({ place, line }) => `is in ${place}, on line ${line} of the dry run.`}
        onOpen={() => undefined}
      />
    )
  );
}
