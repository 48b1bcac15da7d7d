import { Alert, Button, FormControlLabel, Radio, RadioGroup } from '@mui/material';
import { type ReactNode, useMemo, useState } from 'react';
import { describeEffect, describeMovement } from '../../../core/outcomes/movement';
import type { Movement, Proposal } from '../../../core/outcomes/request';
import { counted, formatCount } from '../../../core/text/words';
import type { OfferedProposal } from '../../../core/workspace/questions/request-questions';
import { withProposal } from '../../../core/workspace/apply-offer';
import type { DialogProps } from '../../store/dialogs';
import { currentWorkspace, useDocument, useWorkspace } from '../../store/state';
import { useAnswer } from '../../store/use-answer';
import { useOutcome } from '../../store/use-results';
import { Boundary } from '../../ui/boundary';
import { Modal } from '../../ui/dialogs/modal';
import { onDemand } from '../../ui/on-demand';
import { Tag } from '../../ui/controls/tag';
import './proposals.css';

const XmlDiff = onDemand(() => import('../../ui/code/xml-diff'));

/** The exact edit for a request and the other ways, one line each, with the details of the chosen one. */
export default function ProposalDialog({
  title,
  request: asked,
  onClose,
}: DialogProps<'proposal'>): ReactNode {
  const [request, setRequest] = useState(asked);
  const [index, setIndex] = useState(0);
  const [showsXml, setShowsXml] = useState(false);
  const answer = useAnswer('offerFor', [request]);
  const revision = useWorkspace((workspace) => workspace.revision);
  const isCurrent =
    answer?.revision === revision && JSON.stringify(answer.request) === JSON.stringify(request);
  const offer = answer?.offer;
  const proposals = [...(offer?.exact?.edits.length ? [offer.exact] : []), ...(offer?.broader ?? [])];
  const chosen = proposals.at(index) ?? proposals.at(0);
  return (
    <Modal
      title={title}
      wide
      onClose={onClose}
      onSubmit={() => isCurrent && chosen && onClose(chosen)}
      actions={
        <Button type="submit" variant="contained" disabled={!isCurrent || !chosen}>
          Apply
        </Button>
      }
    >
      {'lacking' in request && (
        <RadioGroup
          row
          className="row"
          aria-label={`Users with no ${request.attribute}`}
          value={request.lacking}
          onChange={(_, lacking) => setRequest({ ...request, lacking: lacking === 'keep' ? 'keep' : 'drop' })}
        >
          <span>Users with no {request.attribute}:</span>
          <FormControlLabel value="keep" label="stay as they are" control={<Radio size="small" />} />
          <FormControlLabel value="drop" label="are left out" control={<Radio size="small" />} />
        </RadioGroup>
      )}
      {!answer && <p className="muted">Working out the edit…</p>}
      {answer && !offer && <p>No edit can be made while the config has errors.</p>}
      {offer?.exact?.edits.length === 0 && (
        <>
          <p>The config needs no edit for this.</p>
          <ProposalDetails proposal={offer.exact} />
        </>
      )}
      {answer?.elsewhere.map(({ number, text }) => (
        <Alert key={number} severity="warning">
          {text} This edit does not change that.
        </Alert>
      ))}
      {offer?.refusal && <Alert severity="warning">{offer.refusal}</Alert>}
      {chosen && (
        <>
          <RadioGroup
            className="proposals"
            aria-label="Ways to do it"
            value={proposals.indexOf(chosen)}
            onChange={(_, value) => setIndex(Number(value))}
          >
            {proposals.map((proposal, at) => (
              <FormControlLabel
                key={at}
                value={at}
                control={<Radio size="small" autoFocus={at === 0} />}
                label={<ProposalLine proposal={proposal} isExact={proposal === offer?.exact} />}
              />
            ))}
          </RadioGroup>
          {isCurrent && <TotalAfter proposal={chosen} />}
          <ProposalDetails proposal={chosen} />
          <details onToggle={({ currentTarget }) => setShowsXml(currentTarget.open)}>
            <summary>Show the XML</summary>
            {showsXml && isCurrent && <ProposalXml proposal={chosen} />}
          </details>
        </>
      )}
    </Modal>
  );
}

/** `+1 user`, or `−32 users`. Where users move, only they are counted here. */
function countOf({ gained, lost }: Proposal): string {
  const movesUsers = gained.counts.user + lost.counts.user > 0;
  const signed = (sign: string, movement: Movement): string => {
    if (movesUsers) return movement.counts.user > 0 ? sign + counted(movement.counts.user, 'user') : '';
    const count = describeMovement(movement);
    return count && sign + count;
  };
  return [signed('+', gained), signed('−', lost)].filter(Boolean).join(', ') || 'no change today';
}

/** An exact edit that comes with a caution is not marked green. */
function ProposalLine({
  proposal,
  isExact,
}: {
  readonly proposal: Proposal;
  readonly isExact: boolean;
}): ReactNode {
  return (
    <span className="proposal">
      <span>{proposal.label}</span>{' '}
      {isExact &&
        (proposal.cautions.length === 0 ? (
          <Tag tone="success">only what you asked for</Tag>
        ) : (
          <Tag tone="warning">read the warning</Tag>
        ))}{' '}
      <span className="proposal-count">{countOf(proposal)}</span>
    </span>
  );
}

function TotalAfter({ proposal: { gained, lost } }: { readonly proposal: Proposal }): ReactNode {
  const users = useOutcome(({ summary }) => summary?.counts.user);
  if (!users) return null;
  const synced = users.synced + gained.counts.user - lost.counts.user;
  const all = users.synced + users.dropped + users['cut off'];
  return (
    <p>
      Afterwards, {formatCount(synced)} of {counted(all, 'user')} would be synced.
    </p>
  );
}

/** Names may hold commas, so semicolons separate them. */
function describeOthers({ counts, others: { count, names } }: Movement, heading: string): string {
  const more =
    count > names.length
      ? [`and ${formatCount(count - names.length)} more${counts.group > 0 ? ', counting groups too' : ''}`]
      : [];
  return count > 0 ? `${heading}: ${[...names, ...more].join('; ')}.` : '';
}

function ProposalDetails({ proposal }: { readonly proposal: Proposal }): ReactNode {
  const { gained, lost, newcomers, cautions, remarks } = proposal;
  const movesGroups = gained.counts.group + lost.counts.group > 0;
  const lines = [
    [
      movesGroups && describeEffect(proposal),
      describeOthers(gained, 'Added'),
      describeOthers(lost, 'Removed'),
    ]
      .filter(Boolean)
      .join(' '),
    ...remarks,
    newcomers,
  ].filter(Boolean);
  return (
    <>
      {cautions.map((caution) => (
        <Alert key={caution} severity="warning">
          {caution}
        </Alert>
      ))}
      {lines.map((line) => (
        <p key={line} className="muted">
          {line}
        </p>
      ))}
    </>
  );
}

function ProposalXml({ proposal }: { readonly proposal: OfferedProposal }): ReactNode {
  const text = useDocument((document) => document.text);
  const changed = useMemo(() => withProposal(currentWorkspace(), proposal).document.text, [proposal]);
  return (
    <div className="proposal-xml">
      <Boundary>
        <XmlDiff original={text} changed={changed} />
      </Boundary>
    </div>
  );
}
