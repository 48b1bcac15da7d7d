// The ways in which a rule can divide people, in a form that is quick to count.
import { groupByKey, lookUp } from '../../directory/columns/int-list';
import type { Directory, HeldValues } from '../../directory/directory';
import { attributeKey, attributeKeys } from '../../ldap/syntax/attribute';
import { isConstructed, knownSyntax, PHONE_ATTRIBUTES } from '../../ldap/schema/schema';
import { textKey } from '../../ldap/values/text';
import type { Preview } from '../../preview/preview';
import type { Condition } from './rule';

/** No condition, branch or value is added to explain fewer people than this. */
export const LEAST_EXPLAINED = 3;

/** People's branches, their groups, or one of their attributes. Its values are numbered from 0. */
export class Trait {
  /** The values of all entries, in the order of the entries, so that a pass over people reads memory in order. */
  private readonly values: Int32Array;
  /** For each entry, where its values start. They end where those of the next entry start. */
  private readonly starts: Int32Array;

  constructor(
    readonly kind: Condition['kind'],
    readonly attribute: string,
    readonly size: number,
    readonly textOf: (value: number) => string,
    held: HeldValues,
    directorySize: number,
    /** For each value, all that it implies, itself first: the branches above a branch, or the groups around a group. */
    readonly implied?: readonly (readonly number[])[],
  ) {
    const { starts, indexes } = groupByKey(held.entries, directorySize);
    this.starts = starts;
    this.values = lookUp(held.values, indexes);
  }

  /** The values that an entry holds itself. */
  valuesOf(entry: number): Int32Array {
    return this.values.subarray(this.starts[entry], this.starts[entry + 1]);
  }

  /** For each value, how many of these people have it. */
  count(people: Int32Array): Int32Array {
    const { starts, values, implied } = this;
    const counts = new Int32Array(this.size);
    const lastCounted = new Int32Array(this.size).fill(-1);
    for (let at = 0; at < people.length; at++) {
      const person = people[at];
      for (let pair = starts[person]; pair < starts[person + 1]; pair++) {
        if (!implied) counts[values[pair]]++;
        else
          for (const value of implied[values[pair]]) {
            if (lastCounted[value] !== person) counts[value]++;
            lastCounted[value] = person;
          }
      }
    }
    return counts;
  }

  /** Those of the people who have one of the values, or with `isNegated` those who have none. */
  select(people: Int32Array, wanted: readonly number[], isNegated: boolean): Int32Array {
    const { starts, values, implied } = this;
    const chosen = new Set(wanted);
    const isHit = Uint8Array.from({ length: this.size }, (_, value) =>
      Number((implied?.[value] ?? [value]).some((each) => chosen.has(each))),
    );
    const selected = new Int32Array(people.length);
    let length = 0;
    for (let at = 0; at < people.length; at++) {
      let hit = 0;
      for (let pair = starts[people[at]]; pair < starts[people[at] + 1]; pair++) hit |= isHit[values[pair]];
      if (hit !== Number(isNegated)) selected[length++] = people[at];
    }
    return selected.slice(0, length);
  }
}

/** A branch's number is higher than that of any branch above it. The root is number 0, and implies nothing. */
function branchTrait({ directory: { tree, size }, root }: Preview, people: Int32Array): Trait {
  const { start, end } = tree.descendants(root);
  const branches = [root, ...tree.parents.filter((entry) => entry >= start && entry < end)];
  const numbers = new Int32Array(size);
  const implied: number[][] = [];
  branches.forEach((branch, number) => {
    numbers[branch] = number;
    implied.push(number === 0 ? [] : [number, ...implied[numbers[tree.parent(branch)]]]);
  });
  const held = { entries: people, values: people.map((person) => numbers[tree.parent(person)]) };
  return new Trait('branch', '', branches.length, (value) => tree.dn(branches[value]), held, size, implied);
}

function groupTrait(directory: Directory): Trait | undefined {
  const groups = directory.distinctValues('memberOf');
  if (!groups) return undefined;
  const implied: number[][] = [];
  const trait = new Trait(
    'group',
    'memberOf',
    groups.length,
    (value) => groups.valueAt(value),
    groups.held,
    directory.size,
    implied,
  );
  const parents = Array.from({ length: groups.length }, (_, value) => {
    const entry = directory.tree.find(groups.valueAt(value));
    return entry === undefined ? [] : trait.valuesOf(entry);
  });
  for (let value = 0; value < groups.length; value++) {
    const around = new Set([value]);
    for (const group of around) for (const parent of parents[group]) around.add(parent);
    implied.push([...around]);
  }
  return trait;
}

/** They say who somebody is, or what kind of object, and not why they are on a list. */
const NO_REASON =
  attributeKeys(`name cn givenName sn middleName initials displayName mail mailNickname proxyAddresses
  sAMAccountName userPrincipalName uid employeeID employeeNumber objectClass ${PHONE_ATTRIBUTES.join(' ')}`);
const SAMPLE_SIZE = 2000;

/** A quick test, which spares indexing the million different values of an attribute that nobody shares. */
function seemsShared(directory: Directory, attribute: string, groups: readonly Int32Array[]): boolean {
  return groups.some((people) => {
    const counts = new Map<string, number>();
    for (let at = 0; at < people.length; at += Math.ceil(people.length / SAMPLE_SIZE))
      for (const key of directory.read(people[at], attribute).values.map(textKey))
        if ((counts.set(key, (counts.get(key) ?? 0) + 1).get(key) ?? 0) >= LEAST_EXPLAINED) return true;
    return false;
  });
}

function attributeTrait(
  directory: Directory,
  attribute: string,
  listed: Int32Array,
  others: Int32Array,
): Trait | undefined {
  // Of the attributes that AD does not define, one that holds numbers may well be a cost centre.
  const syntax = knownSyntax(attribute) ?? directory.syntaxOf(attribute);
  const isCode = !knownSyntax(attribute) && (syntax === 'integer' || syntax === 'int32');
  const isReason =
    syntax === 'text' || syntax === 'boolean' || isCode || attributeKey(attribute) === 'manager';
  if (!isReason || NO_REASON.has(attributeKey(attribute)) || isConstructed(attribute)) return undefined;
  const values = seemsShared(directory, attribute, [listed, others])
    ? directory.distinctValues(attribute)
    : undefined;
  if (!values || values.length * 2 > values.held.entries.length) return undefined;
  return new Trait(
    'attribute',
    attribute,
    values.length,
    (value) => values.valueAt(value),
    values.held,
    directory.size,
  );
}

/** Gives the traits one at a time, or `undefined` for an attribute that is none, so that a caller can pause. */
export function* traitsOf(
  preview: Preview,
  listed: Int32Array,
  others: Int32Array,
): Generator<Trait | undefined> {
  const { directory } = preview;
  const people = new Int32Array(listed.length + others.length);
  people.set(listed);
  people.set(others, listed.length);
  yield branchTrait(preview, people);
  yield groupTrait(directory);
  for (const { name } of directory.attributes) yield attributeTrait(directory, name, listed, others);
}
