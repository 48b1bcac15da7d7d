import { type ClipboardEvent, type ReactNode, useRef, useState } from 'react';
import { useController } from 'react-hook-form';
import { tryParseDn } from '../../../../core/ldap/dn';
import { finishTyping } from '../../../store/document-actions';
import { ValueField } from '../../../ui/controls/completing-fields';
import { TextLink } from '../../../ui/controls/text-link';
import { ValueChips } from '../value-chips';
import type { FieldsProps } from './form-values';

interface ListFieldProps extends Pick<FieldsProps, 'control' | 'id'> {
  readonly name: 'include' | 'exclude' | 'classes';
  readonly label: string;
  readonly attribute: string;
  readonly placeholder: string;
}

/** The parts of a value that looks like a list. The commas in a DN do not count as separators. */
function partsOf(value: string): string[] {
  const separator = value.includes(';')
    ? ';'
    : value.split(',').length < 3 || tryParseDn(value)
      ? undefined
      : ',';
  return separator
    ? value
        .split(separator)
        .map((part) => part.trim())
        .filter(Boolean)
    : [];
}

const looksLikeList = (value: string): boolean => partsOf(value).length > 1;

/** A list of values. The one that is being typed is part of the list already, so the counts follow each key. */
export function ListField({ control, id, name, label, attribute, placeholder }: ListFieldProps): ReactNode {
  const { field, fieldState } = useController({ control, name });
  const { value: values, onChange } = field;
  const of = id === undefined || name === 'classes' ? undefined : { filterId: id, list: name };
  const input = useRef<HTMLInputElement>(null);
  const [held, setHeld] = useState<{ index: number; text: string }>();
  // An undo may have changed the list under the field.
  const typing = held && values[held.index] === held.text ? held : undefined;
  const index = typing?.index ?? values.length;

  const put = (items: readonly string[]): void => onChange(values.toSpliced(index, 1, ...items));
  const type = (text: string): void => {
    setHeld({ index, text });
    put([text]);
  };
  const finish = (items: readonly string[]): void => {
    setHeld(undefined);
    put(items.map((item) => item.trim()).filter((item) => item !== ''));
    finishTyping();
  };
  const paste = (event: ClipboardEvent): void => {
    const text = event.clipboardData.getData('text/plain');
    if (!/[\r\n\t]/.test(text)) return;
    event.preventDefault();
    const { value = '', selectionStart, selectionEnd } = input.current ?? {};
    const lines = (value.slice(0, selectionStart ?? 0) + text + value.slice(selectionEnd ?? 0)).split(
      /[\r\n\t]+/,
    );
    const others = new Set(values.toSpliced(index, 1));
    finish([...new Set(lines.map((line) => line.trim()))].filter((line) => !others.has(line)));
  };
  const edit = (at: number): void => {
    setHeld({ index: at, text: values[at] });
    input.current?.focus();
  };
  const remove = (at: number): void => {
    onChange(values.toSpliced(at, 1));
    finishTyping();
  };

  const joined = values.findLastIndex(looksLikeList);
  const split = (): void => {
    setHeld(undefined);
    onChange([...new Set(values.toSpliced(joined, 1, ...partsOf(values[joined])))]);
    finishTyping();
  };
  return (
    <div className="value-list">
      <ValueField
        attribute={attribute}
        label={label}
        value={typing?.text ?? ''}
        onChange={type}
        onCommit={(value) => finish([value])}
        onBlur={() => typing && finish([typing.text])}
        onPaste={paste}
        placeholder={values.length > 0 ? 'add a value, or paste a list' : placeholder}
        error={fieldState.error?.message}
        inputRef={input}
      />
      <ValueChips values={values} of={of} hidden={typing?.index} onEdit={edit} onRemove={remove} />
      {joined >= 0 && (
        // The field keeps the focus, or its value would become a chip and move this link from under the pointer.
        <TextLink className="start" onMouseDown={(event) => event.preventDefault()} onClick={split}>
          Split “{values[joined]}” into {partsOf(values[joined]).length} values
        </TextLink>
      )}
    </div>
  );
}
