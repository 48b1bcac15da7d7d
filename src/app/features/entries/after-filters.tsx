import type { ReactNode } from 'react';
import type { Trace } from '../../../core/preview/reasons/trace';
import { useAnswer } from '../../store/use-answer';
import { goToTransform } from '../../store/view-actions';
import { Mark } from '../../ui/marks';
import { Tag } from '../../ui/controls/tag';

/** Where the entry arrives in the alerting system, and which other integrations of the file sync it. */
export function ArrivalNotes({
  entry,
  lineage,
}: {
  readonly entry: number;
  readonly lineage?: string;
}): ReactNode {
  const elsewhere = useAnswer('syncedElsewhere', [entry]) ?? [];
  return (
    <>
      {lineage && (
        <p>
          It arrives in <code>{lineage}</code> in the alerting system.
        </p>
      )}
      {elsewhere.map(({ number, text }) => (
        <p key={number}>
          <Mark of="note" silent /> {text}
        </p>
      ))}
    </>
  );
}

export function TransformSteps({ transforms }: Pick<Trace, 'transforms'>): ReactNode {
  if (transforms.length === 0) return null;
  return (
    <div>
      <h3>After the filters</h3>
      {transforms.map(({ id, label, effect, origin }, index) => (
        <p key={index}>
          The transform <code>{label}</code> {effect}.{' '}
          <Tag title="Edit this transform" onClick={() => goToTransform(id)}>
            {origin}
          </Tag>
        </p>
      ))}
    </div>
  );
}
