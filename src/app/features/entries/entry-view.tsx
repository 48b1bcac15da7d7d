import ArrowBack from '@mui/icons-material/ArrowBack';
import { Button, IconButton } from '@mui/material';
import { Fragment, type ReactNode } from 'react';
import { displayValue } from '../../../core/ldap/values/display';
import { describeDoubts, LOST_VALUE } from '../../../core/preview/doubts/doubts';
import type { Kind } from '../../../core/preview/kinds';
import { formatCount } from '../../../core/text/words';
import type { EntryDetail } from '../../../core/workspace/views/entry-rows';
import { showExportHelp } from '../../store/dialogs';
import { run } from '../../store/notices';
import { useWorkspace } from '../../store/state';
import { useAnswer } from '../../store/use-answer';
import { useIsStale } from '../../store/use-results';
import { closeEntry, focusEntryTable, goToFilter } from '../../store/view-actions';
import { proposeFor } from '../../store/proposals';
import { CopyButton } from '../../ui/controls/copy-button';
import { Mark, verdictBeforeReason } from '../../ui/marks';
import { Tag } from '../../ui/controls/tag';
import { TextLink } from '../../ui/controls/text-link';
import { TransformSteps, ArrivalNotes } from './after-filters';
import { TraceView } from './trace-view';

import './entry-view.css';

const NOUNS: Readonly<Record<Kind, string>> = {
  user: 'person',
  computer: 'computer',
  group: 'group',
  container: 'branch',
  other: 'entry',
};

function close(): void {
  closeEntry();
  requestAnimationFrame(focusEntryTable);
}

/** One entry: why it is synced or not, and its attributes. */
export default function EntryView({ entry }: { readonly entry: number }): ReactNode {
  const detail = useAnswer('detail', [entry]);
  const isStale = useIsStale();
  return (
    <section className="pane" aria-label="Entry" onKeyDown={({ key }) => key === 'Escape' && close()}>
      <div className="pane-head">
        <IconButton
          autoFocus
          edge="start"
          aria-label="Back to the list"
          title="Back to the list (Esc)"
          onClick={close}
        >
          <ArrowBack />
        </IconButton>
        {detail && <h2 className="clip">{detail.name}</h2>}
        {detail && <Tag>{detail.kind}</Tag>}
        <span className="grow" />
        {detail && detail.verdict !== 'outside' && (
          <Button
            variant="outlined"
            disabled={isStale}
            onClick={() =>
              run(
                proposeFor(
                  detail.verdict === 'synced' ? 'exclude' : 'include',
                  [entry],
                  `${detail.name} (in ${detail.place})`,
                ),
              )
            }
          >
            {detail.verdict === 'synced' ? 'Exclude' : 'Include'} this {NOUNS[detail.kind]}…
          </Button>
        )}
      </div>
      {detail && (
        <div className="pane-body stack" tabIndex={0}>
          <Verdict detail={detail} />
          {!isStale &&
            detail.kind === 'user' &&
            detail.verdict !== 'synced' &&
            detail.verdict !== 'outside' && (
              <p className="muted">
                <TextLink underline="always" onClick={() => run(proposeFor('exclude', [entry], detail.name))}>
                  Always exclude…
                </TextLink>{' '}
                keeps this person out even if that reason goes away.
              </p>
            )}
          {isStale && <p className="stale">This does not include your last edit, which is not valid yet.</p>}
          <div className="bar">
            <code className="grow muted">{detail.dn}</code>
            <CopyButton label="Copy the DN" text={detail.dn} />
          </div>
          {detail.trace && <TraceView steps={detail.trace.steps} />}
          {detail.trace && <TransformSteps transforms={detail.trace.transforms} />}
          <h3>Attributes</h3>
          <Attributes attributes={detail.attributes} />
        </div>
      )}
    </section>
  );
}

function Verdict({
  detail: { entry, verdict, reason, uncertain, notExported, trace },
}: {
  readonly detail: EntryDetail;
}): ReactNode {
  const deciding = trace?.deciding;
  const text = verdictBeforeReason(verdict);
  return (
    <div className={`verdict ${verdict === 'synced' ? 'good' : verdict === 'outside' ? 'muted' : 'bad'}`}>
      <p>
        <Mark of={verdict} silent /> <strong>{text[0].toUpperCase() + text.slice(1)}</strong>: {reason}.
      </p>
      {trace && trace.steps.length > 1 && (
        <p>
          Branch:{' '}
          {trace.steps
            .slice(0, -1)
            .map(({ name }) => name)
            .join(' › ')}
        </p>
      )}
      <ArrivalNotes entry={entry} lineage={trace?.lineage} />
      {uncertain.length > 0 && (
        <p>
          <Mark of="warning" silent /> Uncertain: {describeDoubts(uncertain, notExported)}.
        </p>
      )}
      {(uncertain.includes(LOST_VALUE) || notExported.length > 0) && (
        <p>
          <TextLink onClick={showExportHelp}>Get an export that has it…</TextLink>
        </p>
      )}
      {deciding && (
        <p>
          <TextLink onClick={() => goToFilter(deciding.id)}>Edit this filter</TextLink>
        </p>
      )}
    </div>
  );
}

function Attributes({ attributes }: Pick<EntryDetail, 'attributes'>): ReactNode {
  const zone = useWorkspace(({ settings }) => settings.timeZone);
  return (
    <dl className="attributes">
      {attributes
        .filter(({ name }) => name !== 'distinguishedName')
        .map(({ name, syntax, values, count, lost, disabled }) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>
              {values.map((value) => (
                <div key={value} title={syntax === 'binary' ? undefined : value}>
                  {displayValue(name, syntax, value, zone)}
                </div>
              ))}
              {count > values.length && (
                <div className="muted">and {formatCount(count - values.length)} more</div>
              )}
              {disabled !== undefined && <div>{disabled ? 'disabled' : 'enabled'}</div>}
              {lost && (
                <div className="doubt">
                  {count > 0 || disabled !== undefined ? 'the rest is' : 'it is'} unknown: not kept in the
                  export
                </div>
              )}
            </dd>
          </Fragment>
        ))}
    </dl>
  );
}
