import type { ListPart } from '../../core/outcomes/people/list';
import type { Expectation } from '../../core/outcomes/people/score';
import { currentState, update } from './state';
import { changeLayout, showTab } from './view-actions';

export const partsOf = (expectation: Expectation): readonly ListPart[] =>
  currentState().lists.find((list) => list.expectation === expectation)?.parts ?? [];

/** With no parts, the list is removed. */
export function setList(expectation: Expectation, parts: readonly ListPart[]): void {
  update(({ lists }) => {
    const others = lists.filter((list) => list.expectation !== expectation);
    const all = parts.length === 0 ? others : [...others, { expectation, parts }];
    return { lists: all.toSorted((one) => (one.expectation === 'synced' ? -1 : 1)) };
  });
}

/** Adds names to the end of a list, and shows it. They are parsed separately, so that they cannot disturb the columns of a table. */
export function addToList(expectation: Expectation, text: string): void {
  setList(expectation, [...partsOf(expectation), { text }]);
  showList(expectation);
}

/** Puts another name in a row's place. The empty name strikes the row out, and `undefined` restores it. */
export function correctRow(
  expectation: Expectation,
  row: { part: number; key: string },
  name: string | undefined,
): void {
  const correct = (part: ListPart): ListPart => {
    const corrections = { ...part.corrections };
    if (name === undefined) delete corrections[row.key];
    else corrections[row.key] = name;
    return { ...part, corrections };
  };
  setList(
    expectation,
    partsOf(expectation).map((part, index) => (index === row.part ? correct(part) : part)),
  );
}

export function showList(shownList: Expectation): void {
  changeLayout({ shownList });
  showTab('lists');
}
