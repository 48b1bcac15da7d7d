import { offerFor } from '../../outcomes/offer';
import { combined, type EditRequest, type Offer, type Proposal } from '../../outcomes/request';
import { includeByRule, offerSyncOnly } from '../../outcomes/rules/offers';
import type { Rule } from '../../outcomes/rules/rule';
import type { Preview } from '../../preview/preview';
import type { OfferedFix, Steps } from './answers';
import { type Elsewhere, stillSyncedElsewhere } from './elsewhere';
import { type RuleSubject, wantedBy } from './rule-questions';
import type { Workspace } from '../workspace';

/** Apply it with `withProposal`. */
export type OfferedProposal = Proposal & OfferedFix;
export type RequestOffer = Offer<OfferedProposal>;

export type ProposalRequest =
  | EditRequest
  /** Includes people as `include` does, and offers a rule in place of their names too. */
  | { readonly kind: 'include-missing'; readonly entries: readonly number[] }
  /** Syncs only the users for whom the rule holds. It was found for `subject`. */
  | { readonly kind: 'rule'; readonly rule: Rule; readonly subject: RuleSubject };

/** It repeats the request, so that a dialog can tell whether this is the answer that it is waiting for. */
export interface RequestAnswer {
  readonly revision: number;
  readonly request: ProposalRequest;
  readonly offer?: RequestOffer;
  /** The other integrations that go on syncing those who are to be excluded. */
  readonly elsewhere: readonly Elsewhere[];
}

function* offerSteps(preview: Preview, request: ProposalRequest): Steps<Offer> {
  if (request.kind === 'rule')
    return offerSyncOnly(preview, request.rule, wantedBy(preview, request.subject).people);
  if (request.kind !== 'include-missing') return offerFor(preview, request);
  const offer = offerFor(preview, { kind: 'include', entries: request.entries });
  const byRule = yield* includeByRule(preview, request.entries);
  return byRule ? { ...offer, broader: [byRule, ...offer.broader] } : offer;
}

function atRevision({ exact, refusal, broader }: Offer, revision: number): RequestOffer {
  return {
    exact: exact && { ...exact, revision },
    refusal,
    broader: broader.map((proposal) => ({ ...proposal, revision })),
  };
}

export const REQUEST_QUESTIONS = {
  *offerFor(workspace: Workspace, request: ProposalRequest): Steps<RequestAnswer> {
    yield;
    const { currentPreview, revision } = workspace;
    if (!currentPreview) return { revision, request, elsewhere: [] };
    const offer = atRevision(yield* offerSteps(currentPreview, request), revision);
    const mayExclude =
      !('values' in request) && request.kind !== 'rule' && request.kind !== 'include-missing';
    const elsewhere = mayExclude ? yield* stillSyncedElsewhere(workspace, combined(request)) : [];
    return { revision, request, offer, elsewhere };
  },
};
