import type { ReactNode } from 'react';
import { targetFault, type TransformSpec, UP } from '../../../core/config/transform';
import type { NodePath } from '../../../core/filters/path';
import { counted } from '../../../core/text/words';
import { RuleForm } from '../../ui/rule-form';
import { Segments } from '../../ui/controls/segments';
import { SelectField } from '../../ui/controls/select-field';
import { InheritableField, TargetField } from './target-field';
import { useTransformForm } from './use-transform-form';

interface TransformFormProps {
  readonly path: NodePath;
  readonly spec: TransformSpec;
  readonly onDone: () => void;
}

const TYPES: Readonly<Record<string, string>> = { move: 'Move', delete: 'Delete' };
const LIFTS = [1, 2, 3, 4, 5, 6].map((levels) => {
  const destination = Array<string>(levels).fill(UP).join('/');
  return [destination, `Up ${counted(levels, 'level')} (${destination})`] as const;
});

export function TransformForm({ path, spec, onDone }: TransformFormProps): ReactNode {
  const { values, change, failure } = useTransformForm(path, spec);
  const { type, target, destination, inheritable } = values;
  const fault = target.trim() && targetFault(target);
  const asWritten = LIFTS.some(([lift]) => lift === destination)
    ? []
    : [[destination, destination || '(none)'] as const];
  return (
    <RuleForm firstField="input[role=combobox]" onDone={onDone}>
      <div className="row">
        <Segments label="Type" value={type} options={TYPES} onChange={(chosen) => change({ type: chosen })} />
        {type === 'move' && (
          <SelectField
            label="Destination"
            value={destination}
            options={[...LIFTS, ...asWritten]}
            onChange={(chosen) => change({ destination: chosen })}
          />
        )}
      </div>
      <TargetField
        label="Target"
        placeholder={type === 'move' ? 'Users/*' : 'Users'}
        hint="The names from here down, separated by /. A * stands for everything at its level."
        error={failure ?? (fault ? `The preview skips it, because ${fault}.` : undefined)}
        offersContents
        reach={{ path, inheritable }}
        value={target}
        onChange={(typed) => change({ target: typed })}
      />
      <InheritableField value={inheritable} onChange={(checked) => change({ inheritable: checked })} />
    </RuleForm>
  );
}
