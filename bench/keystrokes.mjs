// From a key going down in a form to the frame that shows the new counts.
import { GIVEN_NAMES, plain } from '../scripts/fiction.mjs';
import { button, field, PEOPLE_TAB, tab, total } from './browser.mjs';
import { median } from './table.mjs';

const KEYSTROKES = 11;
/** Long enough for the checks that follow an edit to finish. */
export const SETTLE_MS = 1500;

/** Times the last key of `text`, until the frame in which `watched` has changed is drawn. */
export async function keystroke(page, input, text, watched = total(page)) {
  await input.fill(text.slice(0, -1));
  await page.waitForTimeout(SETTLE_MS);
  await watched.evaluate((counts) => {
    window.measured = new Promise((resolve) =>
      addEventListener(
        'keydown',
        ({ timeStamp }) => {
          const afterPaint = () =>
            requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
          new MutationObserver((_, observer) => (observer.disconnect(), afterPaint())).observe(counts, {
            characterData: true,
            childList: true,
            subtree: true,
          });
          setTimeout(resolve, 5000);
        },
        { once: true, capture: true },
      ),
    );
  });
  await page.keyboard.press(text.at(-1));
  const elapsed = await page.evaluate(() => window.measured);
  if (elapsed === undefined) throw new Error(`Typing ${text} did not change the counts.`);
  return elapsed;
}

/** The median for each kind of edit, by its words. Each text is new to every cache. */
export async function keystrokesOfEachKind(page) {
  const medians = new Map();
  const time = async (what, input, texts, watched) => {
    const times = [];
    for (const text of texts.slice(0, KEYSTROKES)) times.push(await keystroke(page, input, text, watched));
    await input.fill('');
    medians.set(what, median(times));
  };
  await tab(page, PEOPLE_TAB);
  await button(page, 'Synced').click();
  await page.waitForTimeout(SETTLE_MS);
  const cells = await page
    .getByRole('gridcell')
    .filter({ hasText: /^synced \S/ })
    .allTextContents();
  const names = cells.map((text) => text.replace('synced', '').trim()).filter((name) => /\w$/.test(name));
  await button(page, 'All').click();
  await page
    .getByRole('article', { name: /on name/ })
    .getByRole('button', { name: 'Edit' })
    .click();
  await time('counts in an exclude value, with Entries open', field(page, 'Exclude'), names);
  await tab(page, 'Overview');
  await time('counts in an exclude value, with Overview open', field(page, 'Exclude'), names.toReversed());

  await button(page, 'Add filter').click();
  await page.getByRole('menuitem', { name: 'LDAP filter' }).click();
  await field(page, 'Attribute to test').fill('mail');
  await field(page, 'Test').selectOption('contains');
  const pairsAt = (at) => [...new Set(GIVEN_NAMES.map((name) => plain(name).slice(at, at + 2)))];
  await time('counts in a `mail` substring, with Overview open', field(page, 'Value'), pairsAt(0));
  // A pair that is in the mail domain would keep everyone, and move no bar.
  const untried = pairsAt(1).filter((pair) => ![...pairsAt(0), 'harbour example com'].join().includes(pair));
  await time(
    'the bars of Overview in a `mail` substring',
    field(page, 'Value'),
    untried,
    page.getByRole('heading', { name: /^Why / }),
  );
  await page.getByRole('textbox', { name: 'LDAP filter' }).fill('(mail=*)');
  return medians;
}
