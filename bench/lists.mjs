// Lists of people: more rows, more columns, and beside another commit.
import { data, ENGINE, inTurns, LARGE, named, sideBySide, SMALL, taskWith } from './measure.mjs';
import { bundleEngine } from './other-commit.mjs';
import { ms, printRow } from './table.mjs';

const check = (size, rows, extraColumns, shape, engine = ENGINE) =>
  taskWith(engine, 'list-task.mjs', data(size), String(rows), String(extraColumns), shape);

export async function measureLists(other) {
  for (const [what, small, large] of [
    ['rows (10,000), with suggestions for the tenth that is misspelt', [1000, 4], [10_000, 4]],
    ['columns (200)', [2000, 18], [2000, 198]],
  ]) {
    const [few, many] = inTurns(check(SMALL, ...small, 'table'), check(SMALL, ...large, 'table'));
    printRow(`A sheet with ten times the ${what}`, ms(many.ms), ms(few.ms), { atMost: 12 });
  }
  if (!other) return;
  const engine = await bundleEngine(other.folder);
  for (const [shape, what] of [
    ['names', 'A list of 10,000 names'],
    ['table', 'A sheet of 10,000 rows, with all suggestions'],
  ]) {
    const [ours, theirs] = sideBySide(check(LARGE, 10_000, 2, shape), check(LARGE, 10_000, 2, shape, engine));
    printRow(`${what}, ${named(LARGE)}, beside ${other.name}`, ms(ours.ms), ms(theirs.ms), { atMost: 2 });
  }
}
