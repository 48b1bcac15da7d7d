import type { Directory } from '../../directory/directory';
import { attributeKey, attributeKeys } from '../../ldap/syntax/attribute';
import { clausesOf, type Filter, isJunction, not } from '../../ldap/syntax/filter';
import type { Scope } from '../walk/plan';
import type { Preview } from '../preview';
import { scopeBelow } from '../walk/walk';
import { ABSENT, type ExportMatch } from './export-match';

const PLACE = attributeKeys('distinguishedName msDS-parentdistname');
const PLACE_AND_NAME = new Set([...PLACE, ...attributeKeys('name ou cn dc o')]);

type Test = (earlier: number, later: number) => boolean;

/** Tells whether an entry would be synced in a container of the later export, if nothing but places and branch names had changed. */
export class PlaceTrial {
  private readonly scopes = new Map<number, Scope | undefined>();
  private readonly testsOfBranches = new Map<Filter, Test>();
  private readonly testsOfPeople = new Map<Filter, Test>();

  /** Both previews are of the same config. */
  constructor(
    private readonly before: Preview,
    private readonly after: Preview,
    private readonly match: ExportMatch,
  ) {}

  /** `entry` has its later number, and `container` is where it is to be tried. */
  isSyncedIn(container: number, entry: number): boolean {
    const { reshaping, directory } = this.after;
    const isRemoved = reshaping?.removed.has(directory.tree.parent(entry) === container ? entry : container);
    const scope = this.scopeIn(container);
    return !isRemoved && scope !== undefined && this.passes(scope, entry);
  }

  /** `undefined` where the sync would not look into the container. */
  private scopeIn(container: number): Scope | undefined {
    const { after } = this;
    if (container === after.root) return this.before.plan.root;
    if (!after.isBelowRoot(container) || !after.kinds.trees.has(container)) return undefined;
    if (!this.scopes.has(container)) {
      const above = this.scopeIn(after.directory.tree.parent(container));
      this.scopes.set(
        container,
        above && this.passes(above, container) ? scopeBelow(after.directory, above, container) : undefined,
      );
    }
    return this.scopes.get(container);
  }

  private passes({ rules }: Scope, entry: number): boolean {
    const earlier = this.match.earlierOf[entry];
    const { directory, kinds } = this.after;
    if (!kinds.withClassRow.has(entry)) return false;
    if (earlier === ABSENT) return rules.every(({ filter }) => directory.select(filter).matching.has(entry));
    const [tests, fromLater] = kinds.trees.has(entry)
      ? [this.testsOfBranches, PLACE_AND_NAME]
      : [this.testsOfPeople, PLACE];
    return rules.every(({ filter }) => {
      const test = tests.get(filter) ?? this.mixedTest(filter, fromLater, false);
      tests.set(filter, test);
      return test(earlier, entry);
    });
  }

  /** Takes the attributes in `fromLater` from the later export, and all others from the earlier one. */
  private mixedTest(filter: Filter, fromLater: ReadonlySet<string>, isNegated: boolean): Test {
    if (filter.type === 'not') return this.mixedTest(filter.filter, fromLater, !isNegated);
    const sources = new Set(clausesOf(filter).map(({ attribute }) => fromLater.has(attributeKey(attribute))));
    if (isJunction(filter) && sources.size > 1) {
      const tests = filter.filters.map((operand) => this.mixedTest(operand, fromLater, isNegated));
      return (filter.type === 'and') !== isNegated
        ? (earlier, later) => tests.every((test) => test(earlier, later))
        : (earlier, later) => tests.some((test) => test(earlier, later));
    }
    const isLater = sources.has(true);
    const directory: Directory = isLater ? this.match.later : this.match.earlier;
    const { matching } = directory.select(isNegated ? not(filter) : filter);
    return (earlier, later) => matching.has(isLater ? later : earlier);
  }
}
