import { useEffect, useState } from 'react';
import { type TransformSpec, UP } from '../../../core/config/transform';
import { describeError } from '../../../core/common/errors';
import { type NodePath, samePath } from '../../../core/filters/path';
import { editNow } from '../../store/editing';
import { currentDocument, currentView } from '../../store/state';
import { noteInForm } from '../../store/view-actions';

interface TransformFormState {
  /** As typed. A delete remembers a destination, in case it becomes a move again. */
  readonly values: TransformSpec;
  readonly change: (change: Partial<TransformSpec>) => void;
  /** Why the last change could not be written. */
  readonly failure?: string;
}

const specOf = ({ type, inheritable, target, destination }: TransformSpec): TransformSpec => ({
  type,
  inheritable,
  target: target.trim(),
  destination,
});

const toWrite = (values: TransformSpec): TransformSpec =>
  specOf({ ...values, destination: values.type === 'move' ? values.destination : '' });

/** A new transform is added once it has a target, and the form then follows its id. */
function write(path: NodePath, spec: TransformSpec, field: string): void {
  const { form } = currentView();
  const [id, group] = [form?.transform?.id, `form ${form?.key} ${field}`];
  if (id !== undefined) return editNow([{ kind: 'update-transform', id, spec }], group);
  if (spec.target === '') return;
  editNow([{ kind: 'add-transform', path, spec }], group);
  const added = currentDocument().parsed.integration?.transforms.findLast((one) => samePath(one.path, path));
  noteInForm({ transform: { id: added?.id } });
}

/** Writes each change of the form into the XML, and shows each change of the XML in the form. */
export function useTransformForm(path: NodePath, spec: TransformSpec): TransformFormState {
  const [values, setValues] = useState(spec);
  const [failure, setFailure] = useState<string>();
  const change = (changed: Partial<TransformSpec>): void => {
    const next = { ...values, ...changed };
    if (changed.type === 'move') next.destination ||= UP;
    setValues(next);
    try {
      write(path, toWrite(next), Object.keys(changed).join());
      setFailure(undefined);
    } catch (error) {
      setFailure(describeError(error));
    }
  };

  // An undo or the source view changed the transform.
  const said = JSON.stringify(specOf(spec));
  const [followed, setFollowed] = useState(said);
  if (said !== followed) {
    setFollowed(said);
    if (said !== JSON.stringify(toWrite(values))) {
      setValues(spec);
      setFailure(undefined);
    }
  }

  useEffect(() => {
    if (failure === undefined) return undefined;
    noteInForm({ hasRefusedInput: true });
    return () => noteInForm({ hasRefusedInput: false });
  }, [failure]);
  return { values, change, failure };
}
