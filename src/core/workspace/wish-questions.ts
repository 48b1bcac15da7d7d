import { offerFor } from '../outcomes/offer';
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
export function offerIn({ currentPreview, revision, input }: Workspace, wish: Wish): WishOffer | undefined {
  if (!currentPreview) return undefined;
  const { exact, refusal, broader } = offerFor(currentPreview, wish, input.baselines.opened);
  return {
    exact: exact && { ...exact, revision },
    refusal,
    broader: broader.map((proposal) => ({ ...proposal, revision })),
  };
}

export const WISH_QUESTIONS = {
  *offerFor(workspace: Workspace, request: WishRequest): Steps<RequestAnswer> {
    yield;
    const { revision, currentPreview } = workspace;
    const wish = currentPreview && request;
    const offer = wish && offerIn(workspace, wish);
    const excluded = wish?.kind === 'exclude' ? wish.entries : [];
    const elsewhere = excluded.length > 0 ? yield* stillSyncedElsewhere(workspace, excluded) : [];
    return { revision, request, offer, elsewhere };
  },
};
