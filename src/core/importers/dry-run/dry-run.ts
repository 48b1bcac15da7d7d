import { ByteList } from '../../directory/columns/byte-list';
import { Dictionary } from '../../directory/columns/dictionary';
import { IntList } from '../../directory/columns/int-list';
import { attributeKey } from '../../ldap/syntax/attribute';

/** The first `<hynode>`, which stands for the root of the sync. */
export const ROOT_NODE = 0;
const ABSENT = -1;
/** The key of the attribute that identifies a node where the config names no other. */
export const ACCOUNT_KEY = 'samaccountname';

/** One `<hynode>`. A field that the node lacks is empty. */
export interface DryRunNode {
  readonly name: string;
  /** `USER`, `STATICLIST` or `TREE`, in capitals. */
  readonly type: string;
  /** Its `samaccountname`, else its login. */
  readonly account: string;
  readonly lineage: string;
  readonly line: number;
}

/** What the client's dry run synced, in columns. Nodes are numbered in the file's order, so parents come first. */
export class DryRun {
  private readonly names = new ByteList();
  private readonly logins = new ByteList();
  /** For each attribute that may identify a node, the place of each node's value in `logins`. */
  private readonly loginCodes: ReadonlyMap<string, IntList>;
  /** The keys of all attributes that the file's nodes have, kept or not. */
  readonly attributeKeys = new Set<string>();
  /** Types and lineages, which repeat. */
  private readonly words = new Dictionary();
  private readonly columns = {
    parent: new IntList(),
    line: new IntList(),
    type: new IntList(),
    lineage: new IntList(),
  };

  /** It keeps only the nodes' lineage, their account name and the `loginAttributes`. */
  constructor(loginAttributes: readonly string[]) {
    this.loginCodes = new Map(
      [ACCOUNT_KEY, ...loginAttributes].map((name) => [attributeKey(name), new IntList()]),
    );
  }

  keeps(key: string): boolean {
    return key === 'lineage' || this.loginCodes.has(key);
  }

  get size(): number {
    return this.names.length;
  }

  /** Gives the node's number. The root's parent is -1. */
  add(parent: number, name: string, type: string, line: number): number {
    const { columns } = this;
    columns.parent.push(parent);
    columns.line.push(line);
    columns.type.push(this.words.internText(type));
    for (const codes of this.loginCodes.values()) codes.push(ABSENT);
    columns.lineage.push(ABSENT);
    return this.names.pushText(name);
  }

  /** Stores an attribute of a node. Only the first value that is not empty is kept. */
  note(node: number, key: string, value: string): void {
    const { items } = this.loginCodes.get(key) ?? this.columns.lineage;
    if (value === '' || items[node] !== ABSENT) return;
    items[node] = this.loginCodes.has(key) ? this.logins.pushText(value) : this.words.internText(value);
  }

  /** Frees the memory that was reserved for growth. */
  trim(): this {
    for (const list of [this.names, this.logins, ...this.loginCodes.values(), ...Object.values(this.columns)])
      list.trim();
    return this;
  }

  isNameless(node: number): boolean {
    const { starts } = this.names;
    return starts[node] === starts[node + 1] && this.account(node) === '';
  }

  parent(node: number): number {
    return this.columns.parent.items[node];
  }

  name(node: number): string {
    return this.names.text(node);
  }

  type(node: number): string {
    return this.words.values.text(this.columns.type.items[node]);
  }

  /** Empty where the node lacks the attribute, or it was not kept. */
  login(node: number, key: string): string {
    const code = this.loginCodes.get(key)?.items[node] ?? ABSENT;
    return code === ABSENT ? '' : this.logins.text(code);
  }

  private account(node: number): string {
    return Array.from(this.loginCodes.keys(), (key) => this.login(node, key)).find(Boolean) ?? '';
  }

  /** Equal for nodes with the same lineage, and negative where there is none. */
  lineageCode(node: number): number {
    return this.columns.lineage.items[node];
  }

  lineage(node: number): string {
    const code = this.lineageCode(node);
    return code === ABSENT ? '' : this.words.values.text(code);
  }

  node(node: number): DryRunNode {
    return {
      name: this.name(node),
      type: this.type(node),
      account: this.account(node),
      lineage: this.lineage(node),
      line: this.columns.line.items[node],
    };
  }
}
