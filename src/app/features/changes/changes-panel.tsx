import { Checkbox, FormControlLabel } from '@mui/material';
import { type ReactNode, useState } from 'react';
import { formatCount } from '../../../core/text/words';
import type { Against, BaselineQuery } from '../../../core/workspace/questions/change-questions';
import { useAgainst, useIntegrationChanges } from '../../store/changes';
import { useDocument, useWorkspace } from '../../store/state';
import { useAnswer } from '../../store/use-answer';
import { useIsStale, useOutcome } from '../../store/use-results';
import { Boundary } from '../../ui/boundary';
import { NarrowingChips } from '../../ui/tables/narrowing-chips';
import { onDemand } from '../../ui/on-demand';
import { Segments } from '../../ui/controls/segments';
import { TextLink } from '../../ui/controls/text-link';
import { ChangeNotes } from './change-notes';
import { ChangedPeople, FEW_CHANGES, FewChangedPeople } from './changed-people';
import { ChangedPlaces, type ChangeSelection } from './changed-places';
import { CompareControls } from './compare-controls';
import { UncountedChanges } from './uncounted-changes';

const XmlDiff = onDemand(() => import('../../ui/code/xml-diff'));
const PARTS_OF_COUNTS = { places: 'Where', people: 'Who' };
const PARTS = { ...PARTS_OF_COUNTS, xml: 'In the XML' };

export default function ChangesPanel(): ReactNode {
  const against = useAgainst();
  // A selection names entries by number, so it must not outlive either export.
  const earlierId = useWorkspace(({ loads }) => loads.earlier?.id);
  return <ChangesAgainst key={`${against} ${earlierId}`} against={against} />;
}

function ChangesAgainst({ against }: { readonly against: Against }): ReactNode {
  const other = useWorkspace((workspace) => workspace.other);
  const openedText = useDocument((document) => document.openedText);
  const hasXmlChange = useDocument(({ text }) => other !== undefined || text !== openedText);
  const differs = hasXmlChange || against === 'export';
  const [chosenPart, setPart] = useState<keyof typeof PARTS>('places');
  const [usersOnly, setUsersOnly] = useState(true);
  const [selection, setSelection] = useState<ChangeSelection>();
  const isStale = useIsStale();
  const isStopped = useIntegrationChanges().some(({ stop }) => stop);
  const query: BaselineQuery = { against, usersOnly };
  const changes = useAnswer('changes', [query]);
  const part = changes === null ? 'xml' : chosenPart === 'xml' && !hasXmlChange ? 'places' : chosenPart;
  const changed = changes ? changes.total.gained + changes.total.lost : 0;
  const list = (chosen?: ChangeSelection): void => {
    setSelection(chosen);
    setPart('people');
  };
  const listMoved = (): void => list({ only: 'moved', label: 'moved' });
  return (
    <>
      <div className="toolbar">
        <CompareControls />
        {!other && <UncountedChanges />}
        <OwnRootNote />
        {differs && changes === null && (
          <p className="muted">
            <WhyNoComparison />
          </p>
        )}
        {differs && changes && (
          <div className="row">
            <strong className={isStale ? 'grow stale' : 'grow'}>
              <TextLink color="success" onClick={() => list({ only: 'gained', label: 'gained' })}>
                {formatCount(changes.total.gained)} gained
              </TextLink>
              ,{' '}
              <TextLink color="error" onClick={() => list({ only: 'lost', label: 'lost' })}>
                {formatCount(changes.total.lost)} lost
              </TextLink>
              {changes.moved > 0 && (
                <>
                  , <TextLink onClick={listMoved}>{formatCount(changes.moved)} moved</TextLink>
                </>
              )}
              {isStale && ' (before the last edit)'}
            </strong>
            <FormControlLabel
              label="Users only"
              control={<Checkbox checked={usersOnly} onChange={(_, checked) => setUsersOnly(checked)} />}
            />
            <Segments<string>
              label="Part to show"
              value={part}
              options={hasXmlChange ? PARTS : PARTS_OF_COUNTS}
              onChange={(chosen) => setPart(chosen as keyof typeof PARTS)}
            />
          </div>
        )}
      </div>
      {!differs && (
        <p className="empty">
          Nothing has changed yet. To see the changes since an earlier export or another config, choose
          “Compare with…”.
        </p>
      )}
      {differs && changes && part === 'places' && (
        <div className="pane-body stack figures" tabIndex={0}>
          <ChangeNotes against={against} />
          {against === 'export' && changed > 0 && changed <= FEW_CHANGES && (
            <FewChangedPeople query={query} />
          )}
          {changed > 0 ? (
            <ChangedPlaces query={query} changes={changes} onList={list} />
          ) : (
            <p className="empty">
              The same {usersOnly ? 'users' : 'entries'}{' '}
              {isStopped && !other ? 'pass the filters shown here' : 'are synced'}.{' '}
              {changes.moved > 0 && (
                <TextLink onClick={listMoved}>
                  List the {formatCount(changes.moved)} that move in the hierarchy
                </TextLink>
              )}
            </p>
          )}
        </div>
      )}
      {differs && part === 'people' && (
        <ChangedPeople query={{ ...query, ...selection }}>
          <NarrowingChips
            labels={selection ? [selection.label] : []}
            onRemove={() => setSelection(undefined)}
          />
        </ChangedPeople>
      )}
      {hasXmlChange && part === 'xml' && (
        <Boundary>
          <XmlDiff original={other?.text ?? openedText} isOtherFile={other !== undefined} />
        </Boundary>
      )}
    </>
  );
}

function OwnRootNote(): ReactNode {
  const hasTwoRoots = useWorkspace(
    ({ settings, document }) => settings.root !== '' && Boolean(document.lastValid?.rootDn),
  );
  return (
    hasTwoRoots && (
      <p className="muted">
        Changes are counted from the root in the config, if the export has it, and not from the root in your
        settings.
      </p>
    )
  );
}

function WhyNoComparison(): ReactNode {
  const hasPreview = useOutcome(({ summary }) => summary !== undefined);
  const isNew = useWorkspace(({ document, other }) => document.isNew && !other);
  if (isNew) return 'This file is new, so there is no earlier sync to compare it with.';
  if (!hasPreview) return 'There is no preview, so only the XML can be compared.';
  return 'The config to compare with has no preview: it has errors, or its root is not in the export.';
}
