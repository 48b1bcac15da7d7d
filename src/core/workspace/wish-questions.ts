import { offerFor } from '../outcomes/offer';
import { resolveList } from '../outcomes/people/resolve';
import { brokenIn } from '../outcomes/people/score';
import type { Offer, Proposal, Wish } from '../outcomes/wish';
import type { Preview } from '../preview/preview';
import type { OfferedFix, Steps } from './answers';
import { type Elsewhere, stillSyncedElsewhere } from './elsewhere';
import type { ExpectedList } from './list-questions';
import type { Workspace } from './workspace';

/** Apply it with `withProposal`. */
export type OfferedProposal = Proposal & OfferedFix;
export type WishOffer = Offer<OfferedProposal>;

/** A wish, or that a list be met. */
export type WishRequest = Wish | { readonly kind: 'list'; readonly list: ExpectedList };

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

/** For a list: to include all who are missing, or exclude all who must not be synced. There is none if the list is met. */
function wishFor(request: WishRequest, preview: Preview): Wish | undefined {
  if (request.kind !== 'list') return request;
  const { list } = request;
  const broken = brokenIn(preview, resolveList(preview.directory, list), list.expectation);
  const kind = list.expectation === 'synced' ? 'include' : 'exclude';
  return broken.length > 0 ? { kind, entries: broken.map(({ entry }) => entry) } : undefined;
}

export const WISH_QUESTIONS = {
  *offerFor(workspace: Workspace, request: WishRequest): Steps<RequestAnswer> {
    yield;
    const { revision, currentPreview } = workspace;
    const wish = currentPreview && wishFor(request, currentPreview);
    const offer = wish && offerIn(workspace, wish);
    const excluded = wish?.kind === 'exclude' ? wish.entries : [];
    const elsewhere = excluded.length > 0 ? yield* stillSyncedElsewhere(workspace, excluded) : [];
    return { revision, request, offer, elsewhere };
  },
};
