import { combined, offerFor } from '../outcomes/offer';
import type { Offer, Proposal, Wish } from '../outcomes/wish';
import type { OfferedFix, Steps } from './answers';
import { type Elsewhere, stillSyncedElsewhere } from './elsewhere';
import type { Workspace } from './workspace';

/** Apply it with `withProposal`. */
export type OfferedProposal = Proposal & OfferedFix;
export type WishOffer = Offer<OfferedProposal>;

export type WishRequest = Wish;

/** It names what it is for, so that a dialog can tell when it is there. */
export interface RequestAnswer {
  readonly revision: number;
  readonly request: WishRequest;
  readonly offer?: WishOffer;
  /** The other integrations that go on syncing those who are to be excluded. */
  readonly elsewhere: readonly Elsewhere[];
}

/** `undefined` while the config has no preview. */
export function offerIn({ currentPreview, revision }: Workspace, wish: Wish): WishOffer | undefined {
  if (!currentPreview) return undefined;
  const { exact, refusal, broader } = offerFor(currentPreview, wish);
  return {
    exact: exact && { ...exact, revision },
    refusal,
    broader: broader.map((proposal) => ({ ...proposal, revision })),
  };
}

export const WISH_QUESTIONS = {
  *offerFor(workspace: Workspace, request: WishRequest): Steps<RequestAnswer> {
    yield;
    const offer = offerIn(workspace, request);
    const elsewhere =
      offer && !('values' in request) ? yield* stillSyncedElsewhere(workspace, combined(request)) : [];
    return { revision: workspace.revision, request, offer, elsewhere };
  },
};
