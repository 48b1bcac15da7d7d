/** `12345` as `12,345`, whatever the machine's locale. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 user`, `2 users`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/** The most items of a list that `joinWords` names, unless it is told otherwise. */
export const MOST_WORDS = 6;

/** `a, b or c`; a long list ends in `or 12 more`. */
export function joinWords(items: readonly string[], conjunction: 'and' | 'or', most = MOST_WORDS): string {
  const shown =
    items.length > most
      ? [...items.slice(0, most - 1), `${formatCount(items.length - most + 1)} more`]
      : items;
  return shown.length < 2
    ? shown.join('')
    : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

let collator: Intl.Collator | undefined;

/** The order of names in a tree or a list: `Unit 9` before `unit 10`. */
export function compareNames(one: string, other: string): number {
  return (collator ??= new Intl.Collator('en', { numeric: true, sensitivity: 'base' })).compare(one, other);
}
