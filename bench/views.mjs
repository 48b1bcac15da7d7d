// The views at ten times the entries. Those that would use each other's indexes are measured in different processes.
import { data, inTurns, LARGE, named, SIZES, SMALL, taskOf } from './measure.mjs';
import { ms, printRow } from './table.mjs';

const GROUPS = [
  {
    untick: 'Untick a branch',
    tick: 'Tick a branch',
    byDepartment: 'A breakdown by `department`',
    list: 'A list of 10,000 names',
  },
  { sortByName: 'The first sort, by name', sortByMail: 'The first sort by `mail`' },
  { byMail: 'A breakdown by `mail`' },
];

export function measureViews() {
  for (const views of GROUPS) {
    const [small, large] = inTurns(
      ...SIZES.map((size) => taskOf('view-task.mjs', data(size), ...Object.keys(views))),
    );
    for (const [view, what] of Object.entries(views))
      printRow(`${what}, ${named(LARGE)} beside ${named(SMALL)}`, ms(large[view]), ms(small[view]), {
        atMost: 15,
      });
  }
}
