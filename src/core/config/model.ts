import type { Span } from '../span';
import type { Problem } from './problem';

interface SpecBase {
  readonly inheritable: boolean;
  /** Empty for a filter that judges every class. */
  readonly appliedClass: string;
}

export interface AttributeSpec extends SpecBase {
  readonly type: 'attribute';
  readonly target: string;
  /** Trimmed, without the empty ones. */
  readonly include: readonly string[];
  readonly exclude: readonly string[];
}

/** `from`, `to` and `within` are as written, and empty where absent. */
export interface DateSpec extends SpecBase {
  readonly type: 'date';
  readonly target: string;
  readonly classes: readonly string[];
  readonly from: string;
  readonly to: string;
  readonly within: string;
}

export interface LdapSpec extends SpecBase {
  readonly type: 'ldap';
  readonly text: string;
}

/** What a filter says, apart from how the file spells it. */
export type FilterSpec = AttributeSpec | DateSpec | LdapSpec;

export type ListName = 'include' | 'exclude';

/** The names of the nodes from the root down; the root's path is empty. */
export type NodePath = readonly string[];

export interface ConfigFilter<Spec extends FilterSpec = FilterSpec> {
  /** The filter's number within its integration, in document order, from 0. */
  readonly id: number;
  /** Of the node that holds it. */
  readonly path: NodePath;
  readonly spec: Spec;
  readonly span: Span;
  /** Where the spec's fields stand. A list has a span for each of its items; an absent field has none. */
  readonly places: Readonly<Partial<Record<string, readonly Span[]>>>;
}

/** One element: same-named siblings are not joined here. */
export interface ConfigNode {
  /** Empty for the root. */
  readonly name: string;
  readonly path: NodePath;
  readonly span: Span;
  readonly filters: readonly ConfigFilter[];
  readonly children: readonly ConfigNode[];
}

export type SyncType = 'USER' | 'STATICLIST' | 'TREE';

export interface ClassRow {
  readonly objectClass: string;
  readonly type: SyncType;
}

export interface Transform {
  readonly type: string;
  readonly path: NodePath;
  readonly target: string;
  readonly destination: string;
  readonly span: Span;
}

/** One `<hierarchyConfig>` with what its siblings say. Plain data, so it can be sent to a worker. */
export interface Integration {
  readonly root: ConfigNode;
  /** Every filter whose type is known, in document order. */
  readonly filters: readonly ConfigFilter[];
  /** From `<rootDistinguishedNode>`; empty where there is none. */
  readonly rootDn: string;
  /** From `<adParameters>`, to tell integrations apart; empty where there is none. */
  readonly server: string;
  /** `undefined` without a `<classConfig>`. */
  readonly classRows: readonly ClassRow[] | undefined;
  readonly classSpan?: Span;
  readonly transforms: readonly Transform[];
  /** What shows in the reading itself: every error, and notes on spelling. */
  readonly problems: readonly Problem[];
}

/** Bare `<filter>`s, a `<filters>`, a `<hierarchyConfig>`, or the client's whole file. */
export type ConfigKind = 'bare' | 'filters' | 'hierarchy' | 'whole';

export type Config =
  | { readonly kind: ConfigKind; readonly integrations: readonly Integration[] }
  | { readonly kind: 'ill-formed'; readonly problem: Problem };
