import type { Collector } from '../../directory/build/collector';
import { Bytes, copyBytes } from '../../directory/columns/bytes';
import { NOT_FOUND } from '../../directory/columns/dictionary';
import { InputError } from '../../common/errors';
import { isPassword } from '../../ldap/schema/private';
import type { Tally } from '../tally';

/** The LDIF record that is being read. Only the line after its DN shows whether it adds or changes an entry. */
export class LdifRecord {
  state: 'closed' | 'opened' | 'adding' | 'modifying' | 'skipping' = 'closed';
  /** The record in the directory that takes the values, or `NOT_FOUND`. */
  number = NOT_FOUND;
  /** Within a modify's `delete:`, whose values are to be taken away. */
  deleting = false;
  /** The attribute of a `delete:` that has listed no value yet. */
  private deletingAll?: string;
  private inOperation = false;
  private dn = Bytes.ofLength(256);
  private dnLength = 0;
  private dnLine = 0;

  constructor(
    private readonly builder: Collector,
    private readonly tally: Tally,
  ) {}

  private readonly line = (): number => this.dnLine;

  open(source: Bytes, start: number, end: number, line: number): void {
    this.close();
    this.dn = this.dn.withRoom(end - start, 0);
    copyBytes(source, start, end, this.dn, 0);
    this.dnLength = end - start;
    this.dnLine = line;
    this.state = 'opened';
  }

  close(): void {
    if (this.state === 'opened') this.change('add');
    this.endOperation();
    this.state = 'closed';
  }

  change(changeType: string): void {
    const type = changeType === 'add' ? changeType : changeType.toLowerCase();
    if (this.dnLength === 0) return this.skip("The server's root entry, which has no DN, was skipped");
    if (type === 'add' || type === 'ntdsschemaadd') return this.add();
    if (['delete', 'modrdn', 'moddn'].includes(type))
      return this.skip('A delete or rename record was skipped');
    if (type !== 'modify' && type !== 'ntdsschemamodify')
      throw new InputError('This changetype is not known.');
    this.number = this.builder.findRecord(this.dn, 0, this.dnLength);
    if (this.number === NOT_FOUND)
      return this.skip('A modify record for an entry that is not in the file was skipped');
    this.state = 'modifying';
  }

  /** The record of this DN, even where this is its second listing. */
  original(): number {
    return this.number === NOT_FOUND && this.state === 'adding'
      ? this.builder.findRecord(this.dn, 0, this.dnLength)
      : this.number;
  }

  /** Takes a modify's `add:`, `replace:` or `delete:` line. False for one of the values that follow it. */
  operate(key: string, attribute: () => string): boolean {
    if (!['add', 'replace', 'delete'].includes(key)) {
      if (!this.inOperation)
        throw new InputError('Expected add:, replace: or delete: in this modify record.');
      this.deletingAll = undefined;
      return false;
    }
    this.endOperation();
    this.inOperation = true;
    this.deleting = key === 'delete';
    if (this.deleting) this.deletingAll = attribute();
    if (key === 'replace') this.removeAll(attribute());
    return true;
  }

  endOperation(): void {
    if (this.deletingAll !== undefined) this.removeAll(this.deletingAll);
    this.deletingAll = undefined;
    this.inOperation = this.deleting = false;
  }

  private removeAll(attribute: string): void {
    this.builder.attributeNames.count(attribute);
    if (!isPassword(attribute)) this.builder.column(attribute).remove(this.number);
  }

  private add(): void {
    try {
      this.number = this.builder.addEntry(this.dn, 0, this.dnLength);
    } catch (error) {
      throw error instanceof InputError ? error.at({ line: this.dnLine }) : error;
    }
    if (this.number === NOT_FOUND) this.tally.duplicate(this.line);
    this.state = 'adding';
  }

  private skip(message: string): void {
    this.tally.warn(message, this.line, 'skipped');
    this.number = NOT_FOUND;
    this.state = 'skipping';
  }
}
