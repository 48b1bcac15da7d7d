import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { sameAttribute } from '../../../../core/ldap/attribute';
import type { BuilderRow } from '../../../../core/ldap/builder';
import { RECIPES } from '../../../../core/outcomes/recipes';
import type { FilterReach } from '../../../../core/workspace/narrowing';
import { run } from '../../../store/notices';
import { requestEdit } from '../../../store/request-edit';
import { currentWorkspace } from '../../../store/state';
import { closeForm } from '../../../store/view-actions';
import { TextLink } from '../../../ui/text-link';

const SIGNED_IN = RECIPES.find(({ input }) => input?.kind === 'days');
const DAYS = '90';

interface FixedDayNoteProps {
  readonly row: BuilderRow;
  readonly scope: FilterReach;
  /** Whether the row must be true for the filter to pass, so that a separate filter can take its place. */
  readonly isRequired: boolean;
  readonly onRemove: () => void;
}

/** LDAP has no relative dates. This says so under a row that tests a date, and leads to the filter that has them. */
export function FixedDayNote({ row, scope, isRequired, onRemove }: FixedDayNoteProps): ReactNode {
  const isSignIn = sameAttribute(row.attribute, 'lastLogonTimestamp');
  const isNewRow = row.value === '' && row.test === 'at-least' && !row.negated && !row.lastFinished;
  const fitsRecipe = isSignIn && isNewRow && isRequired && scope.inheritable && scope.appliedClass === 'user';
  const replace = (): void => {
    flushSync(onRemove);
    const specs = SIGNED_IN?.specs(DAYS, currentWorkspace().settings) ?? [];
    closeForm(() => run(requestEdit(specs.map((spec) => ({ kind: 'add-filter', path: scope.path, spec })))));
  };
  return (
    <p className="builder-note muted small">
      This is a fixed day.{' '}
      {fitsRecipe ? (
        <TextLink underline="always" onClick={replace}>
          Use “within the last {DAYS} days” instead
        </TextLink>
      ) : (
        `For a period such as the last ${DAYS} days, use Add filter › ${isSignIn ? 'Signed in recently' : 'Date filter'} instead.`
      )}
    </p>
  );
}
