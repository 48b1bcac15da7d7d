import type { ReactNode } from 'react';
import type { Transform } from '../../../core/config/transform';
import { describeTransform } from '../../../core/config/transform-words';
import { formatPath, type NodePath } from '../../../core/filters/path';
import { useView } from '../../store/state';
import { useRootName } from '../../store/use-results';
import { goToTransform } from '../../store/view-actions';
import { InheritedCard } from '../../ui/rule-card';
import { TransformCard } from './transform-card';

interface TransformCardsProps {
  readonly path: NodePath;
  /** In the order in which they run. */
  readonly transforms: readonly Transform[];
}

export default function TransformCards({ path, transforms }: TransformCardsProps): ReactNode {
  const form = useView((view) => view.form);
  const rootName = useRootName();
  const own = transforms.filter((transform) => transform.path.length === path.length);

  // The open form keeps its key when a new transform gets its id, so that typing goes on undisturbed.
  const cards = own.map((transform, index) => {
    const isOpen = transform.id === form?.transform?.id;
    return (
      <TransformCard
        key={isOpen ? `form ${form.key}` : transform.id}
        path={path}
        spec={transform}
        transform={transform}
        isOpen={isOpen}
        before={own[index - 1]}
        after={own[index + 1]}
      />
    );
  });
  if (form?.transform?.blank && form.transform.id === undefined)
    cards.push(<TransformCard key={`form ${form.key}`} path={path} spec={form.transform.blank} isOpen />);
  return (
    <>
      {transforms.slice(0, transforms.length - own.length).map((transform) => (
        <InheritedCard
          key={transform.id}
          id={transform.id}
          title={describeTransform(transform)}
          remark={`inherited from ${formatPath(transform.path.slice(-1), rootName)}`}
          onGo={goToTransform}
        />
      ))}
      {cards}
      <p className="muted small">
        They run from top to bottom, on what the client is about to send. The manual describes transforms only
        in part, and this preview of them was not tried against the sync client.
      </p>
    </>
  );
}
