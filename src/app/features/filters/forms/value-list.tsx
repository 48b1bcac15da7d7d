import { type ClipboardEvent, type ReactNode, useRef, useState } from 'react';
import type { ListName } from '../../../../core/filters/merge';
import { tryParseDn } from '../../../../core/ldap/dn';
import { TextResults } from '../../../../core/text-results';
import { ValueField } from '../../../ui/completing-fields';
import { TextLink } from '../../../ui/text-link';
import { ValueChips } from '../value-chips';

interface ValueListProps {
  readonly label: string;
  readonly attribute: string;
  readonly values: readonly string[];
  readonly onChange: (values: readonly string[]) => void;
  /** One value is finished. */
  readonly onSettle: () => void;
  readonly of?: { readonly filterId: number; readonly list: ListName };
  readonly placeholder: string;
  readonly error?: string;
}

/** The parts of a value that looks like a list. A DN's commas part nothing. */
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

const looksLikeList = new TextResults<boolean>().of('', (value) => partsOf(value).length > 1);

/** A list of values. The one that is being typed is part of the list already, so the counts follow each key. */
export function ValueList({
  label,
  attribute,
  values,
  onChange,
  onSettle,
  of,
  placeholder,
  error,
}: ValueListProps): ReactNode {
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
  const settle = (items: readonly string[]): void => {
    setHeld(undefined);
    put(items.map((item) => item.trim()).filter((item) => item !== ''));
    onSettle();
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
    settle([...new Set(lines.map((line) => line.trim()))].filter((line) => !others.has(line)));
  };
  const edit = (at: number): void => {
    setHeld({ index: at, text: values[at] });
    input.current?.focus();
  };
  const remove = (at: number): void => {
    onChange(values.toSpliced(at, 1));
    onSettle();
  };

  const joined = values.findLastIndex(looksLikeList);
  const split = (): void => {
    setHeld(undefined);
    onChange([...new Set(values.toSpliced(joined, 1, ...partsOf(values[joined])))]);
    onSettle();
  };
  return (
    <div className="value-list">
      <ValueField
        attribute={attribute}
        label={label}
        value={typing?.text ?? ''}
        onChange={type}
        onCommit={(value) => settle([value])}
        onBlur={() => typing && settle([typing.text])}
        onPaste={paste}
        placeholder={values.length > 0 ? 'add a value, or paste a list' : placeholder}
        error={error}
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
