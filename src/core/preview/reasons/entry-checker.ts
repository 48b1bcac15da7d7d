import { type AttributeValues, TOP } from '../../directory/directory';
import { formatPath } from '../../filters/path';
import type { Truth } from '../../filters/rule';
import { type ConfigFilter, type Rule, typeOf } from '../../filters/table';
import { isAnr } from '../../ldap/schema/anr';
import { displayValue } from '../../ldap/values/display';
import { type Filter, present } from '../../ldap/syntax/filter';
import { oncePer } from '../../common/cache';
import { joinWords } from '../../text/words';
import type { Preview } from '../preview';

/** Checks single entries against filters. It uses the same selections as the walk, so the two cannot disagree. */
export class EntryChecker {
  private readonly negationOf = oncePer((filter: Filter): Filter => ({ type: 'not', filter }));

  readonly rootName: string;

  constructor(private readonly preview: Preview) {
    this.rootName = preview.root === TOP ? 'the root' : preview.directory.tree.name(preview.root);
  }

  holds(filter: Filter, entry: number): boolean {
    return this.preview.directory.select(filter).matching.has(entry);
  }

  truth(filter: Filter, entry: number): Truth {
    if (this.holds(filter, entry)) return 'true';
    return this.holds(this.negationOf(filter), entry) ? 'false' : 'undefined';
  }

  /** The name of the node that a filter stands on. */
  origin({ path }: Pick<ConfigFilter, 'path'>): string {
    return formatPath(path.slice(-1), this.rootName);
  }

  /** The entry's own values of an attribute, in words. */
  ownValues(entry: number, attribute: string): string {
    if (attribute === '' || isAnr(attribute)) return '';
    const { directory, settings } = this.preview;
    if (
      directory.coverage(attribute) === 'not-exported' &&
      !directory.implied.has(entry) &&
      directory.notExportedIn(present(attribute)).length > 0
    )
      return 'unknown: it was not exported';
    return spokenValues(directory.read(entry, attribute), settings.timeZone);
  }

  /**
   * Why the entry fails a rule, and the filter to go to. Any entry with the same results in `tests` gets the same
   * answer. `tests` is absent if the answer depends on the entry's own values.
   */
  objection(rule: Rule, entry: number): { text: string; source: ConfigFilter; tests?: Filter[] } {
    let tests: Filter[] | undefined = [];
    const { text, filterId } = typeOf(rule).objection(rule, {
      context: this.preview.plan.ruleContext,
      holds: (filter) => {
        tests?.push(filter);
        return this.holds(filter, entry);
      },
      truth: (filter) => {
        tests?.push(filter, this.negationOf(filter));
        return this.truth(filter, entry);
      },
      has: (attribute) => {
        tests = undefined;
        return this.preview.directory.read(entry, attribute).values.length > 0;
      },
      describe: (attribute) => {
        tests = undefined;
        return this.ownValues(entry, attribute);
      },
    });
    return { text, source: rule.sources.find(({ id }) => id === filterId) ?? rule.sources[0], tests };
  }
}

function spokenValues({ name, syntax, values, lost, disabled }: AttributeValues, zone: string): string {
  if (disabled !== undefined) return `${disabled ? 'disabled' : 'enabled'}, with other flags unknown`;
  const spoken = joinWords(
    values.map((value, index) => (index < 6 ? displayValue(name, syntax, value, zone) : '')),
    'and',
  );
  if (lost) return spoken ? `${spoken}, and more that the export lost` : 'unknown: the export lost it';
  return spoken || 'not set';
}
