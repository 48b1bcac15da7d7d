import type { Bitset } from '../../directory/bitset';
import { readList } from '../../outcomes/people/read-list';
import { shortened } from '../../outcomes/people/wording';
import {
  findRules,
  type FoundRule,
  type Wanted,
  wantedByList,
  wantedEntries,
} from '../../outcomes/rules/find-rules';
import { describeRule, type Rule } from '../../outcomes/rules/rule';
import type { Preview } from '../../preview/preview';
import type { Span } from '../../text/span';
import { joinWords } from '../../text/words';
import type { Steps } from './answers';
import type { EntryRows, RowWindow } from '../views/entry-rows';
import type { ExpectedList } from './list-questions';
import type { Workspace } from '../workspace';

/** The people for whom a rule is wanted: those on a list, or rows that were ticked. */
export type RuleSubject = { readonly list: ExpectedList } | { readonly entries: readonly number[] };

export type RulePart = 'picked' | 'missed' | 'extra';

export interface ShownRule extends Readonly<Record<RulePart, number>> {
  readonly rule: Rule;
  readonly text: string;
  /** The names of the first few people that the rule misses. */
  readonly missedNames: string;
}

/** A person, or a row of the list that could not be checked. */
export interface RulePerson {
  readonly name: string;
  readonly entry?: number;
  readonly place: string;
  readonly note: string;
}

interface Search {
  readonly wanted: Wanted;
  found?: readonly FoundRule[];
}

/** Each workspace has one search. A search that is no longer here has been cancelled. */
const searches = new WeakMap<Workspace, Search>();

export function wantedBy(preview: Preview, subject: RuleSubject): Wanted {
  return 'list' in subject
    ? wantedByList(preview, readList(preview.directory, subject.list))
    : wantedEntries(preview, subject.entries);
}

function peopleIn(
  rows: EntryRows,
  { unchecked }: Wanted,
  people: Bitset,
  part: RulePart,
  { start, end }: Span,
): RowWindow<RulePerson> {
  const all = [...(part === 'missed' ? unchecked : []), ...people.toArray()];
  const personOf = (item: (typeof all)[number]): RulePerson => {
    if (typeof item !== 'number') return { name: shortened(item.given), place: '', note: item.status };
    const { name, place, verdict, reason } = rows.row(item);
    const notes = {
      picked: 'on the list',
      extra: 'not on the list',
      missed: 'the rule does not match them',
    };
    return {
      name,
      entry: item,
      place,
      note: verdict === 'synced' ? notes[part] : `not synced now: ${reason}`,
    };
  };
  return { total: all.length, start, rows: all.slice(start, end).map(personOf) };
}

const NAMES_SHOWN = 4;

export const RULE_QUESTIONS = {
  /** It is `undefined` while the config has errors, and once the search is cancelled. */
  *rules(
    workspace: Workspace,
    subject: RuleSubject,
  ): Steps<{ revision: number; listSize: number; rules: ShownRule[] } | undefined> {
    const { rows, currentPreview: preview } = workspace;
    if (!rows || !preview) return undefined;
    const search: Search = { wanted: wantedBy(preview, subject) };
    searches.set(workspace, search);
    for (const steps = findRules(preview, search.wanted); !search.found;) {
      const step = steps.next();
      if (step.done) search.found = step.value;
      yield;
      if (searches.get(workspace) !== search) return undefined;
    }
    const { wanted, found } = search;
    const rules = found.map(({ rule, picked, missed, extra }) => {
      const first = peopleIn(rows, wanted, missed, 'missed', { start: 0, end: NAMES_SHOWN });
      const names = Array.from({ length: first.total }, (_, at) => first.rows.at(at)?.name ?? '');
      const counts = { picked: picked.count(), missed: first.total, extra: extra.count() };
      return {
        rule,
        text: describeRule(preview, rule),
        ...counts,
        missedNames: joinWords(names, 'and', NAMES_SHOWN),
      };
    });
    return { revision: workspace.revision, listSize: wanted.people.count() + wanted.unchecked.length, rules };
  },

  cancelRules(workspace: Workspace): void {
    searches.delete(workspace);
  },

  /** For one of the rules that `rules` gave last. */
  rulePeople(
    workspace: Workspace,
    index: number,
    part: RulePart,
    span: Span,
  ): RowWindow<RulePerson> | undefined {
    const search = searches.get(workspace);
    const found = search?.found?.at(index);
    return (
      workspace.rows && search && found && peopleIn(workspace.rows, search.wanted, found[part], part, span)
    );
  },
};
