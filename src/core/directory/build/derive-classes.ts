import { classChain, defaultCategory } from '../../ldap/schema/classes';
import { domainOf, formatRdn, parseDn } from '../../ldap/dn';
import { type ClassEvidence, classEvidence, isKnownClass } from './class-evidence';
import type { CollectedEntries } from './collector';
import type { ColumnBuilder } from '../columns/column-builder';
import { TOP_NODE } from './dn-table';
import type { EntryTree } from './tree';

const CLASS_OF_RDN = new Map([
  ['ou', 'organizationalUnit'],
  ['cn', 'container'],
  ['dc', 'domainDNS'],
  ['o', 'organization'],
  ['c', 'country'],
  ['l', 'locality'],
]);
/** Operational attributes that other servers have and AD has not. */
export const SIGNS_OF_OTHER_SERVERS = ['entryUUID', 'entryCSN', 'structuralObjectClass', 'nsUniqueId'];

/**
 * One combination of `objectClass` values. Most entries share a few of these, so the missing superclasses are worked
 * out once for each.
 */
class ClassList {
  private readonly longer: ClassList[] = [];
  completion?: {
    readonly missing: readonly number[];
    readonly category: string;
    readonly isAccount: boolean;
    /** None of its classes is known, not even `top`. */
    readonly isUnknown: boolean;
  };

  constructor(
    private readonly shorter?: ClassList,
    private readonly last = 0,
  ) {}

  with(code: number): ClassList {
    return (this.longer[code] ??= new ClassList(this, code));
  }

  codes(): number[] {
    const codes: number[] = [];
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- a walk up a linked list
    for (let list: ClassList = this; list.shorter; list = list.shorter) codes.push(list.last);
    return codes.reverse();
  }
}

/** The class of the entries that show none. */
export interface AssumedClass {
  readonly name: string;
  /** Whether the file states this class for all its entries, as PowerShell's `#TYPE` line does. */
  readonly isStated: boolean;
}

export interface DerivedClasses {
  /** How many exported entries had to be assumed a class. */
  readonly classless: number;
  /** For each record, 1 if it has the class `user`, as computers do too. */
  readonly isAccount: Uint8Array;
}

/** Completes each entry's class chain and category. */
export function deriveClasses(
  builder: CollectedEntries,
  tree: EntryTree,
  exported: number,
  { name: assumed, isStated }: AssumedClass,
): DerivedClasses {
  const { recordCount, dnTable } = builder;
  const [classes, categories] = [builder.column('objectClass'), builder.column('objectCategory')];
  const [hasClass, hasCategory] = [classes.holders(recordCount), categories.holders(recordCount)];
  const [records, codes, pairCount] = [classes.records.items, classes.codes.items, classes.records.length];
  const isAd = !SIGNS_OF_OTHER_SERVERS.some((attribute) => builder.has(attribute));
  const categoryCode = categoryCodes(builder, categories);
  const wantsCategory = builder.wants('objectCategory');
  const empty = new ClassList();
  const isAccount = new Uint8Array(recordCount);
  let madeEvidence: ClassEvidence | undefined;
  const evidence = (): ClassEvidence => (madeEvidence ??= classEvidence(builder));
  const addClass = (record: number, list: ClassList, name: string): ClassList => {
    const code = classes.dictionary.internText(name);
    classes.addCode(record, code);
    return list.with(code);
  };
  // If the attributes show only a superclass of the assumed class, such as `user` for a service account, the assumed
  // class wins.
  const superclasses = classChain(assumed);
  let classless = 0;

  for (let record = 0, pair = 0; record < recordCount; record++) {
    const node = builder.nodeOfRecord.items[record];
    if (node === TOP_NODE) continue;
    let list = empty;
    for (; pair < pairCount && records[pair] === record; pair++) list = list.with(codes[pair]);
    if (!hasClass[record]) {
      const type = dnTable.rdn(node)[0].attribute.toLowerCase();
      const isExported = record < exported;
      const isParent = !isExported || tree.children(tree.entryOfNode[node]).end > 0;
      const mayGoByName = isExported && !isStated && assumed === 'user';
      const evident =
        (isExported ? evidence().classOf(record) : undefined) ??
        (mayGoByName && evidence().isNamedAsComputer(record) ? 'computer' : undefined);
      const shown =
        (evident && superclasses.includes(evident) ? assumed : evident) ??
        (isParent || type !== 'cn' ? CLASS_OF_RDN.get(type) : undefined);
      if (!shown && !isParent) classless++;
      list = addClass(record, list, shown ?? (isParent ? 'top' : assumed));
    }
    if ((list.completion ??= complete(list, classes, isAd)).isUnknown) {
      const superclass = evidence().superclassOf(record);
      if (superclass) list = addClass(record, list, superclass);
    }
    const completion = (list.completion ??= complete(list, classes, isAd));
    const { missing, category } = completion;
    isAccount[record] = Number(completion.isAccount);
    for (let at = 0; at < missing.length; at++) classes.addCode(record, missing[at]);
    if (hasCategory[record] || !wantsCategory) continue;
    if (list === empty) categories.markLost(record);
    else categories.addCode(record, categoryCode(category));
  }
  return { classless, isAccount };
}

function complete(
  list: ClassList,
  { dictionary }: ColumnBuilder,
  isAd: boolean,
): Required<ClassList>['completion'] {
  const given = list.codes().map((code) => dictionary.values.text(code));
  const have = new Set(given.map((name) => name.toLowerCase()));
  // Known classes come first, so that they give the category if two chains are equally long.
  const chains = ['top', ...given.filter(isKnownClass), ...given].map(classChain);
  // Outside AD an inetOrgPerson is no user, and an export that lists its superclasses shows which is meant.
  const lacksUser = have.has('inetorgperson') && (!isAd || have.has('organizationalperson'));
  const missing = [...new Set(chains.flat())].filter(
    (name) => !have.has(name.toLowerCase()) && !(lacksUser && name === 'user'),
  );
  const longest = chains.reduce((best, chain) => (chain.length > best.length ? chain : best));
  return {
    missing: missing.map((name) => dictionary.internText(name)),
    category: defaultCategory(longest[longest.length - 1]),
    isUnknown: given.length > 0 && !given.some(isKnownClass),
    isAccount: have.has('user') || missing.includes('user'),
  };
}

/** Categories live under the forest's root, which is taken to be the first entry's domain. */
function categoryCodes(builder: CollectedEntries, categories: ColumnBuilder): (category: string) => number {
  const domain = domainOf(parseDn(builder.dnTable.dn(builder.nodeOfRecord.items[0]))).map(
    (rdn) => `,${formatRdn(rdn)}`,
  );
  const codes = new Map<string, number>();
  return (category) => {
    let code = codes.get(category);
    code ??= categories.dictionary.internText(`CN=${category},CN=Schema,CN=Configuration${domain.join('')}`);
    codes.set(category, code);
    return code;
  };
}
