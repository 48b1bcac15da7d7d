import { groupBy } from '../common/group-by';
import { nameInDn } from '../ldap/dn';
import { textKey } from '../ldap/values/text';
import type { Scope } from '../preview/walk/plan';
import type { Preview } from '../preview/preview';
import { longerOrShorterNames, NearSpellings } from './fixes/near-spelling';

/** The containers right below a node. A name that matches none of them may have meant one. */
export class ChildContainers {
  readonly entries: readonly number[];
  private readonly names: readonly string[];
  private readonly byName: Map<string, number[]>;
  private spellings?: NearSpellings;

  constructor({ directory: { tree }, places, kinds }: Preview, parent: Scope) {
    const region = places.childrenIn([parent]);
    this.entries = [...region.entriesOf(region.cut(kinds.entries.container))];
    this.names = this.entries.map((entry) => tree.name(entry));
    this.byName = groupBy(this.entries, (entry) => textKey(tree.name(entry)));
  }

  named(name: string): readonly number[] {
    return this.byName.get(textKey(name)) ?? [];
  }

  /** The names that this one may stand for: as `OU=Sales`, with a typing mistake, or from before a rename. */
  meantBy(name: string): string[] {
    if (this.named(nameInDn(name)).length > 0) return [nameInDn(name)];
    const near = (this.spellings ??= new NearSpellings(this.names)).of(name);
    return near.length > 0 ? near : longerOrShorterNames(name, this.names);
  }
}
