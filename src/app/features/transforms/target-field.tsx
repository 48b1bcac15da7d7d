import { Checkbox, FormControlLabel } from '@mui/material';
import type { ReactNode } from 'react';
import { EVERY_CHILD } from '../../../core/config/transform';
import { counted } from '../../../core/text/words';
import type { TransformReach } from '../../../core/workspace/questions/transform-questions';
import { useAnswer } from '../../store/use-answer';
import { CompletingField, type FieldProps, type Suggestion } from '../../ui/controls/completing-field';

interface TargetFieldProps extends FieldProps {
  readonly reach: TransformReach;
  /** Whether "everything in it" is offered beside each container. */
  readonly offersContents?: boolean;
}

/** A path of names, completed from the containers that the filters keep. */
export function TargetField({ reach, offersContents, ...field }: TargetFieldProps): ReactNode {
  const found = useAnswer('targetSuggestions', [reach, field.value]) ?? [];
  const suggestions = found.flatMap(({ value, places }): Suggestion[] => [
    { value, detail: places > 1 ? `in ${counted(places, 'place')}` : undefined },
    ...(offersContents ? [{ value: `${value}/${EVERY_CHILD}`, detail: 'everything in it' }] : []),
  ]);
  return <CompletingField {...field} suggestions={suggestions} />;
}

export function InheritableField({
  value,
  onChange,
}: {
  readonly value: boolean;
  readonly onChange: (inheritable: boolean) => void;
}): ReactNode {
  return (
    <FormControlLabel
      label="Run in every container below too (inheritable)"
      control={<Checkbox checked={value} onChange={(_, checked) => onChange(checked)} />}
    />
  );
}
