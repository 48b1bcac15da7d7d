import type { NodePath } from '../filters/path';
import type { ConfigFilter } from '../filters/table';
import type { Span } from '../text/span';
import type { Problem } from './problem';
import type { Transform } from './transform';

/** One `<node>` element, or the root. Sibling nodes with the same name are still separate here. */
export interface ConfigNode {
  /** Empty for the root. */
  readonly name: string;
  readonly path: NodePath;
  readonly span: Span;
  readonly filters: readonly ConfigFilter[];
  readonly children: readonly ConfigNode[];
}

export const SYNC_TYPES = ['USER', 'STATICLIST', 'TREE'] as const;
export type SyncType = (typeof SYNC_TYPES)[number];

export interface ClassRow {
  readonly objectClass: string;
  readonly type: SyncType;
  /** The attribute with `memberExport="true"`. It is empty if `<attributes>` marks none, and absent without `<attributes>`. */
  readonly login?: string;
  /** The attribute that names an entry in the alerting system's hierarchy, in place of its RDN. */
  readonly nameAttribute?: string;
}

/**
 * One `<hierarchyConfig>` with the settings around it. It is plain data, so it can be sent to a
 * worker.
 */
export interface Integration {
  readonly root: ConfigNode;
  /** Every filter whose type is known, in the order of the file. */
  readonly filters: readonly ConfigFilter[];
  /** From `<rootDistinguishedNode>`; empty where there is none. */
  readonly rootDn: string;
  /** From `<adParameters>`, to tell integrations apart; empty where there is none. */
  readonly server: string;
  /**
   * False if its `<dataAdapter>` or an element around that has `enable="false"`. It then reads
   * nobody.
   */
  readonly isReading: boolean;
  /** False where its `<dataSynchronizer>` is switched off, as for a dry run. */
  readonly isSending: boolean;
  /** `undefined` without a `<classConfig>`. */
  readonly classRows: readonly ClassRow[] | undefined;
  readonly classSpan?: Span;
  /**
   * The position of each of the `classRows`. It is stored separately, so that rows with the same
   * content compare as equal.
   */
  readonly classRowSpans: readonly Span[];
  /** The place of `<syncExistingUserOnly>` if it is true, which means that the sync adds nobody new. */
  readonly existingUsersOnly?: Span;
  readonly transforms: readonly Transform[];
  /** The problems found while parsing: every error, and the notes on spelling. */
  readonly problems: readonly Problem[];
}

/** An `<integration>` without a `<hierarchyConfig>`. It has no number, and is never changed. */
export interface UnfilteredIntegration {
  readonly readsCsv: boolean;
  readonly isReading: boolean;
}

/** Bare `<filter>`s, a `<filters>`, a `<hierarchyConfig>`, or the client's whole file. */
export type ConfigKind = 'bare' | 'filters' | 'hierarchy' | 'whole';

export type Config =
  | {
      readonly kind: ConfigKind;
      readonly integrations: readonly Integration[];
      readonly unfiltered: readonly UnfilteredIntegration[];
    }
  | { readonly kind: 'ill-formed'; readonly problem: Problem };
