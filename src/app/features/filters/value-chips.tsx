import Close from '@mui/icons-material/Close';
import { Chip, IconButton } from '@mui/material';
import { type ReactNode, useState } from 'react';
import type { ListName } from '../../../core/filters/merge';
import { nameInDn } from '../../../core/ldap/dn';
import type { FilterOrValue } from '../../../core/preview/reasons/impact';
import { formatCount } from '../../../core/text/words';
import { steady } from '../../ui/steady';
import { TextLink } from '../../ui/controls/text-link';
import { RemovalEffect } from './removal-effect';

const FIRST_VALUES = 20;

interface ValueChipsProps {
  readonly label?: string;
  readonly values: readonly string[];
  /** The list in the file that has these values. With it, each chip says what its removal would change. */
  readonly of?: { readonly filterId: number; readonly list: ListName };
  /** The value that is in the form's field, and so has no chip. */
  readonly hidden?: number;
  readonly onEdit?: (index: number) => void;
  readonly onRemove?: (index: number) => void;
}

interface ValueChipProps {
  readonly value: string;
  readonly part?: FilterOrValue;
  readonly onEdit?: () => void;
  readonly onRemove?: () => void;
}

const ValueChip = steady(function ValueChip({ value, part, onEdit, onRemove }: ValueChipProps): ReactNode {
  const name = nameInDn(value);
  const label = (
    <>
      {onEdit ? (
        <TextLink color="inherit" className="clip" aria-label={`Change ${value}`} onClick={onEdit}>
          {name}
        </TextLink>
      ) : (
        <span className="clip">{name}</span>
      )}
      {part && <RemovalEffect part={part} name={name} />}
      {onRemove && (
        <IconButton aria-label={`Remove ${value}`} onClick={onRemove}>
          <Close className="mark" />
        </IconButton>
      )}
    </>
  );
  return <Chip className="value" title={value} label={label} />;
});

export function ValueChips({ label, values, of, hidden, onEdit, onRemove }: ValueChipsProps): ReactNode {
  const [shown, setShown] = useState(FIRST_VALUES);
  if (values.every((_, index) => index === hidden)) return null;
  // The last one always shows, since it is the one that was just added.
  const indexes = [...new Set([...values.slice(0, shown).keys(), values.length - 1])].filter(
    (index) => index !== hidden,
  );
  return (
    <div className="values">
      {label && <span className="values-label">{label}</span>}
      {indexes.map((index) => (
        <ValueChip
          key={index}
          value={values[index]}
          part={of && { filterId: of.filterId, value: { list: of.list, index } }}
          onEdit={onEdit && (() => onEdit(index))}
          onRemove={onRemove && (() => onRemove(index))}
        />
      ))}
      {values.length > shown + 1 && (
        <TextLink onClick={() => setShown(shown * 10)}>
          {formatCount(values.length - shown - 1)} more
        </TextLink>
      )}
    </div>
  );
}
