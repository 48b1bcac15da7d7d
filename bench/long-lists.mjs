// A keystroke in a filter of thousands of values, beside one in a filter of a few.
import { CLI } from '../scripts/run.mjs';
import { button, expect, field, total, withPage } from './browser.mjs';
import { inClientFile, manyGroups, manyValues } from './configs.mjs';
import { groupDn } from './generate.mjs';
import { keystroke } from './keystrokes.mjs';
import { data, named, SMALL, written } from './measure.mjs';
import { median, ms, printRow } from './table.mjs';

const [FEW, MANY] = [5, 5000];
const TURNS = 3;
const KEYSTROKES_IN_TURN = 5;

/** `typed` gives values that are in no list yet, and that each leave somebody out. */
const LISTS = [
  { what: 'values', xmlOf: manyValues, typed: (index) => String(index * 170 + 1).padStart(7, '0') },
  { what: 'DNs', xmlOf: manyGroups, typed: (index) => groupDn(100 + index) },
];

async function openForm(page, xml) {
  await page.getByLabel('Open config').setInputFiles(written('list.xml', xml));
  await button(page, 'Discard changes').click();
  await button(page, 'Edit').click();
}

export function measureLongLists() {
  return withPage(CLI, async (page) => {
    await page.getByLabel('Open directory export').setInputFiles(data(SMALL));
    await expect(total(page)).toHaveText(/of \d\d,\d{3} users synced/);
    // So that the first config, like each later one, finds changes to discard.
    await button(page, 'Add filter').click();
    await page.getByRole('menuitem', { name: 'LDAP filter' }).click();
    await page.getByRole('textbox', { name: 'LDAP filter' }).fill('(mail=*)');
    for (const { what, xmlOf, typed } of LISTS) {
      const times = { [FEW]: [], [MANY]: [] };
      let count = 0;
      for (let turn = 0; turn < TURNS; turn++) {
        for (const size of [FEW, MANY]) {
          await openForm(page, inClientFile(xmlOf(size)));
          for (let key = 0; key < KEYSTROKES_IN_TURN; key++)
            times[size].push(await keystroke(page, field(page, 'Exclude'), typed(count++)));
        }
      }
      printRow(
        `Keystroke to counts in a filter of ${named(MANY)} ${what}, beside one of ${FEW}`,
        ms(median(times[MANY])),
        ms(median(times[FEW])),
        { atMost: 1.5 },
      );
    }
  });
}
