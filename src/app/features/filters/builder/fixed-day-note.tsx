import { type ReactNode, useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { FilterSpec } from '../../../../core/filters/table';
import type { BuilderRow } from '../../../../core/ldap/builder/builder';
import { usualSpelling } from '../../../../core/ldap/schema/schema';
import type { FilterReach } from '../../../../core/workspace/views/narrowing';
import { run } from '../../../store/notices';
import { closeForm } from '../../../store/view-actions';
import { TextLink } from '../../../ui/controls/text-link';
import { addFilters } from '../filter-actions';

const USUAL_DAYS = '90';

/** The number in a value such as `90 days`. A bare 0 or 1 is a real value of some date attributes. */
export function daysIn(value: string): string | undefined {
  return /^(?![01]$)(?:last )?(\d{1,4}) ?(?:d[a-z]*)?$/i.exec(value.trim())?.[1];
}

/** A date filter with its partner, which leaves out those who have no date, as the row did. */
function withinDays(
  target: string,
  within: string,
  { inheritable, appliedClass }: FilterReach,
): FilterSpec[] {
  // Without a class, the partner would leave out every OU.
  const objectClass = appliedClass || 'user';
  return [
    { type: 'date', inheritable, appliedClass: '', target, classes: [objectClass], from: '', to: '', within },
    { type: 'ldap', inheritable, appliedClass: objectClass, text: `(${target}=*)` },
  ];
}

interface FixedDayNoteProps {
  readonly row: BuilderRow;
  readonly scope: FilterReach;
  /** Whether the row must be true for the filter to pass, so that a separate filter means the same. */
  readonly isRequired: boolean;
  readonly onRemove: () => void;
}

/** LDAP has no relative dates. This says so under a row that tests a date, and offers the filter that has them. */
export function FixedDayNote({ row, scope, isRequired, onRemove }: FixedDayNoteProps): ReactNode {
  const note = useRef<HTMLParagraphElement>(null);
  const [isNewRow] = useState(row.value === '');
  useEffect(() => {
    if (!isNewRow) return undefined;
    // The value field takes the focus first, and that may scroll too.
    const frame = requestAnimationFrame(() => note.current?.scrollIntoView({ block: 'nearest' }));
    return () => cancelAnimationFrame(frame);
  }, [isNewRow]);
  const days = daysIn(row.value) ?? USUAL_DAYS;
  const replace = (): void => {
    flushSync(onRemove);
    closeForm(() => run(addFilters(scope.path, withinDays(usualSpelling(row.attribute), days, scope))));
  };
  return (
    <p ref={note} className="builder-note muted small">
      This is a fixed day.{' '}
      {row.test === 'at-least' && !row.negated && (
        <TextLink underline="always" onClick={replace}>
          Use “within the last {days} days” instead
          {!isRequired && ', as a separate filter that everyone must pass'}
        </TextLink>
      )}
    </p>
  );
}
