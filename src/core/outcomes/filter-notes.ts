import { noteItem, type NoteKind, printNotes, readNotes, withoutNotes } from '../config/notes';
import { treeOf } from '../filters/ldap-filter';
import { STAR } from '../filters/merge';
import { formatPath } from '../filters/path';
import type { ConfigFilter, FilterSpec } from '../filters/table';
import { groupBy } from '../common/group-by';
import { sameAttribute } from '../ldap/syntax/attribute';
import { nameInDn } from '../ldap/dn';
import { anyOf, equals, signedClausesOf } from '../ldap/syntax/filter';
import { printForServer } from '../ldap/syntax/print';
import { usualSpelling } from '../ldap/schema/schema';
import { sameText, textKey } from '../ldap/values/text';
import type { Preview } from '../preview/preview';
import { ACCOUNT_ATTRIBUTES, isAccount, isCommonName, isNaming } from './naming';
import type { PeopleRule } from './request';

// Works out the notes (`config/notes.ts`) for the filters that an edit changes, from what each filter gains and loses.

/** Why a filter lists what it lets in. The filter's note has the heading of the same name. */
export type Purpose = Extract<NoteKind, 'only' | 'openedFor' | 'exception'>;

/** A filter of a trial, with what its comment will say once it is written. */
export type TrialFilter = ConfigFilter & { readonly purpose?: Purpose; readonly comment?: string };

export interface NoteFacts {
  /** The entries for which exceptions are made. */
  readonly excepted: Set<number>;
  /** The entries that came off an exclude list. */
  readonly wasExcluded: Set<number>;
  /** The rule that stands for some of the included people. */
  rule?: PeopleRule & { readonly people: ReadonlySet<number> };
}

/** A value that a filter lets in or leaves out. An empty one stands for the entries that lack the attribute. */
interface Listed {
  readonly attribute: string;
  readonly value: string;
  readonly isExcluded: boolean;
}

export function listedIn(spec: FilterSpec): Listed[] {
  if (spec.type === 'date')
    return spec.within ? [{ attribute: 'within', value: spec.within, isExcluded: false }] : [];
  if (spec.type === 'attribute')
    return [false, true].flatMap((isExcluded) =>
      (isExcluded ? spec.exclude : spec.include)
        .filter((value) => value !== STAR)
        .map((value) => ({ attribute: spec.target, value, isExcluded })),
    );
  const tree = treeOf(spec);
  if (tree.type === 'present') return [{ attribute: tree.attribute, value: '', isExcluded: true }];
  return signedClausesOf(tree).flatMap(({ clause, negated }): Listed[] => {
    const { attribute } = clause;
    if (clause.type === '=') return [{ attribute, value: clause.value, isExcluded: negated }];
    return clause.type === 'present' && negated ? [{ attribute, value: '', isExcluded: false }] : [];
  });
}

export function purposeOf({ purpose, comments }: TrialFilter): Purpose | undefined {
  if (purpose) return purpose;
  const { openedFor, only } = readNotes(comments);
  if (openedFor.length > 0) return 'openedFor';
  return only.length > 0 ? 'only' : undefined;
}

const keyOfText = (text: string): string => textKey(noteItem(text));

/** An item of a note is a whole name, or a person's name with the account in brackets. */
function keysOfItem(item: string): string[] {
  const account = /\(([^()]+)\)$/.exec(item)?.[1];
  return [item, ...(account ? [account] : [])].map(textKey);
}

/** Every way in which a note can name the entry: by account, by name and by path. */
function keysOfEntry(preview: Preview, entry: number): string[] {
  const { directory } = preview;
  const accounts = ACCOUNT_ATTRIBUTES.flatMap((attribute) => directory.read(entry, attribute).values);
  return [...accounts, directory.tree.name(entry), formatPath(preview.pathOf(entry))].map(keyOfText);
}

/** Those of the entries that some kinds of the filter's notes name. */
export function namedInNotes(
  preview: Preview,
  { comments }: ConfigFilter,
  kinds: readonly NoteKind[],
  entries: readonly number[],
): number[] {
  if (entries.length === 0) return [];
  const notes = readNotes(comments);
  const keys = new Set(kinds.flatMap((kind) => notes[kind]).flatMap(keysOfItem));
  return keys.size === 0
    ? []
    : entries.filter((entry) => keysOfEntry(preview, entry).some((key) => keys.has(key)));
}

/** The included or the excluded values of a filter, by the key under which a note names them. */
type ByKey = Map<string, Listed>;

export class FilterNotes {
  private readonly excepted: Set<string>;
  private readonly wasExcluded: Set<string>;
  private readonly inRule: Set<string>;
  private readonly stillListed: { included: Set<string>; excluded: Set<string> };

  /** `changes` has every filter that the edit adds or changes. */
  constructor(
    private readonly preview: Preview,
    changes: readonly { readonly now: TrialFilter }[],
    private readonly facts: NoteFacts,
  ) {
    const keysOf = (entries: Set<number>): Set<string> =>
      new Set([...entries].flatMap((entry) => keysOfEntry(preview, entry)));
    this.excepted = keysOf(facts.excepted);
    this.wasExcluded = keysOf(facts.wasExcluded);
    const rule = facts.rule && printForServer(facts.rule.filter);
    const inRule = rule ? listedIn({ type: 'ldap', inheritable: true, appliedClass: '', text: rule }) : [];
    this.inRule = new Set(inRule.map((listed) => this.keyOf(listed)));
    const all = changes.map(({ now }) => this.split(now.spec));
    this.stillListed = {
      included: new Set(all.flatMap(({ included }) => [...included.keys()])),
      excluded: new Set(all.flatMap(({ excluded }) => [...excluded.keys()])),
    };
  }

  /** The notes of a filter after the edit, as text. `old` is absent for a new filter. */
  after(old: ConfigFilter | undefined, now: TrialFilter): string {
    const [was, is] = [this.split(old?.spec), this.split(now.spec)];
    const earlier = readNotes(old?.comments);
    const keyIn = (item: string, listed: ByKey): string | undefined =>
      keysOfItem(item).find((key) => listed.has(key));
    const kept = (kind: NoteKind, sign: 'included' | 'excluded'): string[] =>
      earlier[kind].filter((item) => {
        const key = keyIn(item, was[sign]);
        return key === undefined || is[sign].has(key);
      });
    const notes = {
      excluded: kept('excluded', 'excluded'),
      only: kept('only', 'included'),
      openedFor: kept('openedFor', 'included'),
      exception: kept('exception', 'included'),
      wasExcluded: kept('wasExcluded', 'included'),
      removed: earlier.removed.filter((item) => !keyIn(item, is.included) && !keyIn(item, is.excluded)),
    };

    const additions: [NoteKind, Listed][] = [];
    for (const [key, listed] of is.excluded)
      if (!was.excluded.has(key) && !this.inRule.has(key)) additions.push(['excluded', listed]);
    const noted = new Set(
      [...notes.only, ...notes.openedFor, ...notes.exception].map((item) => keyIn(item, is.included)),
    );
    const purpose = purposeOf(now);
    for (const [key, listed] of is.included) {
      const isNew = !was.included.has(key);
      const kind =
        noted.has(key) || this.inRule.has(key)
          ? undefined
          : this.kindOf(listed, isNew, purpose, now.spec, old);
      if (kind) additions.push([kind, listed]);
      if (kind && isNew && this.wasExcluded.has(key)) additions.push(['wasExcluded', listed]);
    }
    const gone = (['included', 'excluded'] as const).flatMap((sign) =>
      [...was[sign]].filter(([key]) => !this.stillListed[sign].has(key)).map(([, listed]) => listed),
    );
    const holders = this.holdersOf([...additions.map(([, listed]) => listed), ...gone]);
    const ownWords = textKey((old?.comments ?? []).map(withoutNotes).join(' '));
    for (const listed of gone) {
      const words = [nameInDn(listed.value), holders.get(this.keyOf(listed)) ?? ''].filter(Boolean);
      const isNowByAccount = [...is.included.keys()].some((key) =>
        sameText(holders.get(key) ?? '', listed.value),
      );
      if (!isNowByAccount && words.some((word) => ownWords.includes(textKey(word))))
        additions.push(['removed', listed]);
    }
    for (const [kind, listed] of additions) notes[kind].push(this.itemOf(listed, holders));

    const { rule } = this.facts;
    if (
      rule &&
      hasText(now.spec, printForServer(rule.filter)) &&
      !hasText(old?.spec, printForServer(rule.filter))
    )
      notes[purpose === 'openedFor' ? purpose : 'exception'].push(noteItem(rule.label));
    return printNotes(notes);
  }

  /** The note that a value that is let in belongs in. A ticked branch on an admin's own list needs none. */
  private kindOf(
    listed: Listed,
    isNew: boolean,
    purpose: Purpose | undefined,
    spec: FilterSpec,
    old: ConfigFilter | undefined,
  ): NoteKind | undefined {
    if (purpose === 'openedFor') return purpose;
    if (isNew && this.excepted.has(this.keyOf(listed))) return 'exception';
    if (purpose) return purpose;
    if (spec.type === 'attribute')
      return isNew && old && !isCommonName(listed.attribute) ? 'exception' : undefined;
    const isEntry = isAccount(listed.attribute) || sameAttribute(listed.attribute, 'distinguishedName');
    // An older one is an exception too, from a release that wrote no comments, unless the filter only lists entries.
    return spec.type === 'ldap' && isEntry && (isNew || isExceptionTo(spec)) ? 'exception' : undefined;
  }

  private split(spec?: FilterSpec): { included: ByKey; excluded: ByKey } {
    const sides = { included: new Map<string, Listed>(), excluded: new Map<string, Listed>() };
    for (const listed of spec ? listedIn(spec) : [])
      sides[listed.isExcluded ? 'excluded' : 'included'].set(this.keyOf(listed), listed);
    return sides;
  }

  private keyOf(listed: Listed): string {
    return keyOfText(this.describe(listed));
  }

  private describe({ attribute, value }: Listed): string {
    const { preview } = this;
    if (value === '') return isCommonName(attribute) ? 'nothing' : `no ${usualSpelling(attribute)}`;
    if (isAccount(attribute) || isCommonName(attribute)) return value;
    if (sameAttribute(attribute, 'distinguishedName')) {
      const entry = preview.directory.tree.find(value);
      return entry !== undefined && preview.isBelowRoot(entry) ? formatPath(preview.pathOf(entry)) : value;
    }
    return `${usualSpelling(attribute)} ${preview.directory.syntaxOf(attribute) === 'dn' ? nameInDn(value) : value}`;
  }

  private itemOf(listed: Listed, holders: ReadonlyMap<string, string>): string {
    const name = isAccount(listed.attribute) ? holders.get(this.keyOf(listed)) : undefined;
    const text = this.describe(listed);
    return noteItem(name && !sameText(name, text) ? `${name} (${text})` : text);
  }

  /** The name of the entry that has each of the accounts, by the account's key. */
  private holdersOf(values: readonly Listed[]): Map<string, string> {
    const { directory } = this.preview;
    const holders = new Map<string, string>();
    const accounts = values.filter(({ attribute, value }) => isAccount(attribute) && value !== '');
    for (const [attribute, listed] of groupBy(accounts, (account) => account.attribute)) {
      const { matching } = directory.select(anyOf(listed.map(({ value }) => equals(attribute, value))));
      for (const entry of matching.toArray())
        for (const value of directory.read(entry, attribute).values)
          holders.set(keyOfText(value), directory.tree.name(entry));
    }
    return holders;
  }
}

function hasText(spec: FilterSpec | undefined, text: string): boolean {
  return spec?.type === 'ldap' && spec.text.includes(text);
}

/** Whether the filter tests something besides who an entry is. */
function isExceptionTo(spec: FilterSpec & { type: 'ldap' }): boolean {
  return signedClausesOf(treeOf(spec)).some(({ clause, negated }) => negated || !isNaming(clause.attribute));
}
