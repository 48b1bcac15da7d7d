import type { ReactNode } from 'react';
import { formatCount } from '../../../core/text/words';
import { showChanges } from '../../store/changes';
import { useAnswer } from '../../store/use-answer';
import { GainLoss, nounOf } from '../../ui/marks';
import { Tag } from '../../ui/controls/tag';

/** For the header: who is gained and lost since the earlier export, which has this name. */
export default function ExportChangeTag({ name }: { readonly name: string }): ReactNode {
  const change = useAnswer('sinceEarlierExport', []);
  if (typeof change !== 'object') return null;
  const hasLosses = change.lost + change.possiblyLost > 0;
  return (
    <Tag
      tone={hasLosses ? 'warning' : undefined}
      title={`Compared with ${name}`}
      onClick={() => showChanges('export')}
    >
      since the earlier export: <GainLoss {...change} /> {nounOf(change)}
      {change.possiblyLost > 0 && `, and ${formatCount(change.possiblyLost)} may be lost`}
    </Tag>
  );
}
