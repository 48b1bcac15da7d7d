import type { Bitset } from '../directory/bitset';
import type { Directory } from '../directory/directory';
import { groupBy } from '../common/group-by';
import { sameAttribute } from '../ldap/syntax/attribute';
import { tryParseDn } from '../ldap/dn';
import { type Clause, IN_CHAIN } from '../ldap/syntax/filter';
import { formatSid } from '../ldap/values/identifiers';
import { valueToBytes } from '../ldap/syntax/octets';
import { textKey } from '../ldap/values/text';
import { kindsOf } from '../preview/kinds';
import { oncePer } from '../common/cache';
import { NearSpellings } from './fixes/near-spelling';

const MAX_CANDIDATES = 3;

/** The DN that a clause tests for, directly or through a chain. */
export function dnTested(clause: Clause): string | undefined {
  if (clause.type === 'extensible')
    return clause.rule === IN_CHAIN || clause.rule === '' ? clause.value : undefined;
  return clause.type === '=' || clause.type === '~=' ? clause.value : undefined;
}

/** The DN in a test of `memberOf`, if it is well-formed. */
export function groupTested(clause: Clause): string | undefined {
  const dn = sameAttribute(clause.attribute, 'memberOf') ? dnTested(clause) : undefined;
  return dn !== undefined && tryParseDn(dn) ? dn : undefined;
}

/** The entry's SID as `S-1-5-…`, if the export has it. */
export function sidOf(entry: number, directory: Directory): string | undefined {
  const [sid] = directory.read(entry, 'objectSid').values;
  return sid && formatSid(valueToBytes(sid));
}

/** The last part of the group's SID, which is the `primaryGroupID` of its primary members. */
export function ridOf(dn: string, directory?: Directory): string | undefined {
  const group = directory?.tree.find(dn);
  return directory && group !== undefined ? sidOf(group, directory)?.split('-').pop() : undefined;
}

/** The groups of an export, whatever a config makes of them. */
class Groups {
  readonly entries: Bitset;
  readonly count: number;
  private byName?: Map<string, number[]>;
  private spellings?: NearSpellings;

  constructor(private readonly directory: Directory) {
    this.entries = kindsOf(directory).entries.group;
    this.count = this.entries.count();
  }

  /** The DNs of a few groups of this name. */
  named(name: string): string[] {
    const { tree } = this.directory;
    this.byName ??= groupBy(this.entries.toArray(), (entry) => textKey(tree.name(entry)));
    return (this.byName.get(textKey(name)) ?? []).slice(0, MAX_CANDIDATES).map((entry) => tree.dn(entry));
  }

  /**
   * As `named`, but if there is no such group, the groups whose name is one typing mistake away.
   */
  namedLike(name: string): string[] {
    const exact = this.named(name);
    if (exact.length > 0) return exact;
    this.spellings ??= new NearSpellings([...(this.byName?.keys() ?? [])]);
    return this.spellings.of(name).flatMap((near) => this.named(near));
  }
}

export const groupsOf = oncePer((directory: Directory) => new Groups(directory));
