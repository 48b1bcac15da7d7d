import { MAX_ATTRIBUTE_NAMES } from '../../directory/build/attribute-names';
import { MAX_ENTRIES } from '../../directory/build/dn-table';
import { ScratchBuffer } from '../../directory/columns/bytes';
import { InputError, LimitError } from '../../common/errors';
import { MAX_DN_DEPTH } from '../../ldap/dn';
import { formatCount } from '../../text/words';
import { MAX_VALUE_BYTES, valueTooLong } from '../destination';
import { type DryRun, ROOT_NODE } from './dry-run';
import { tooManyNames, type XmlListener } from './xml-stream';

/** What an open element is. A `wrapper` may hold nodes, and nothing in a `skipped` one counts. */
type Role = 'node' | 'wrapper' | 'attributes' | 'kept' | 'skipped';

export function notADryRun(found: string): InputError {
  return new InputError(
    `This is not a dry run of the sync client, which is XML that starts with <IntegrationData>. ${found}`,
  );
}

function attributeOf(attributes: Readonly<Record<string, string>>, name: string): string {
  if (name in attributes) return attributes[name];
  return Object.entries(attributes).find(([key]) => key.toLowerCase() === name)?.[1] ?? '';
}

/** Collects the `<hynode>`s. Of their attributes it keeps only the account, the login and the lineage. */
export class NodeCollector implements XmlListener {
  private readonly roles: Role[] = [];
  private readonly openNodes: number[] = [];
  /** The key and the value of the attribute that is being read. */
  private key = '';
  private readonly value = new ScratchBuffer();
  private valueLength = 0;

  constructor(
    private readonly dryRun: DryRun,
    private readonly line: () => number,
  ) {}

  open(name: string, attributes: Readonly<Record<string, string>>): void {
    const role = this.roleOf(name);
    if (role === 'node') this.openNode(attributes);
    this.roles.push(role);
    // The limit holds for the nodes, and again for all other elements.
    if (Math.max(this.openNodes.length, this.roles.length - this.openNodes.length) > MAX_DN_DEPTH)
      throw new LimitError(`The dry run is nested past the limit of ${MAX_DN_DEPTH} levels deep.`);
  }

  text(text: string): void {
    if (this.roles.at(-1) !== 'kept') return;
    this.valueLength = this.value.write(text, this.valueLength);
    if (this.valueLength > MAX_VALUE_BYTES) throw valueTooLong();
  }

  close(): void {
    const role = this.roles.pop();
    if (role === 'node') this.closeNode();
    if (role !== 'kept') return;
    this.dryRun.note(this.node, this.key, this.value.bytes.text(0, this.valueLength).trim());
    this.valueLength = 0;
  }

  finish(): DryRun {
    if (this.dryRun.size === 0)
      throw new InputError(
        'This dry run has no <hynode>, not even one for the root. The client may have failed to read the directory.',
      );
    return this.dryRun.trim();
  }

  private get node(): number {
    return this.openNodes.at(-1) ?? -1;
  }

  private roleOf(name: string): Role {
    const above = this.roles.at(-1);
    switch (above) {
      case undefined:
        if (name !== 'integrationdata') throw notADryRun(`This file starts with <${name}>.`);
        return 'wrapper';
      case 'node':
      case 'wrapper':
        if (name === 'hynode') return 'node';
        if (name === 'attributes') return above === 'node' ? name : 'skipped';
        return name === 'members' || name === 'member' ? 'skipped' : 'wrapper';
      case 'attributes':
        this.countName(name);
        this.key = name;
        return this.dryRun.keeps(name) ? 'kept' : 'skipped';
      default:
        return name === 'value' ? above : 'skipped';
    }
  }

  private countName(name: string): void {
    const { attributeKeys } = this.dryRun;
    if (attributeKeys.has(name)) return;
    // A copy, since a slice would keep its whole chunk of the file alive.
    attributeKeys.add([...name].join(''));
    if (attributeKeys.size > MAX_ATTRIBUTE_NAMES) throw tooManyNames();
  }

  private openNode(attributes: Readonly<Record<string, string>>): void {
    const { dryRun, node: parent } = this;
    if (parent < 0 && dryRun.size > 0)
      throw new InputError(
        'This is a second <hynode> at the top. Filtree can only read a dry run with one root.',
      );
    if (dryRun.size === MAX_ENTRIES)
      throw new LimitError(`The dry run is past the limit of ${formatCount(MAX_ENTRIES)} entries.`);
    const type = attributeOf(attributes, 'type').trim().toUpperCase();
    this.openNodes.push(dryRun.add(parent, attributeOf(attributes, 'name'), type, this.line()));
  }

  private closeNode(): void {
    const { dryRun, node } = this;
    this.openNodes.pop();
    if (node !== ROOT_NODE && dryRun.isNameless(node))
      throw new InputError('This <hynode> has neither a name nor a samaccountname.', {
        line: dryRun.node(node).line,
      });
  }
}
