// What is measured in Chromium, on the built page.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { GIVEN_NAMES, plain } from '../scripts/fiction.mjs';
import { CLI } from '../scripts/run.mjs';
import { button, expect, field, setToday, tab, total, withPage } from './browser.mjs';
import { bytes, median, ms, printRow } from './table.mjs';

const KEYSTROKES = 11;
const THREE_FRAMES_MS = 50;
/** Long enough for the checks that follow an edit to finish. */
const SETTLE_MS = 1500;

const table = (page) => page.getByRole('grid', { name: 'Entries' });
const causes = (page) => page.getByRole('table', { name: 'Deciding filters' });
const rows = (page) => table(page).getByRole('rowgroup').getByRole('row');

/** From the key going down until the frame in which `watched` has changed is drawn. Each text is new to every cache. */
async function keystroke(page, input, text, watched) {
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

async function keystrokes(page) {
  const time = async (input, texts, watched = total(page)) => {
    const times = [];
    for (const text of texts.slice(0, KEYSTROKES)) times.push(await keystroke(page, input, text, watched));
    await input.fill('');
    return median(times);
  };
  await tab(page, 'Entries');
  await button(page, 'Synced').click();
  await page.waitForTimeout(SETTLE_MS);
  const cells = await rows(page)
    .getByRole('gridcell')
    .filter({ hasText: /^synced \S/ })
    .allTextContents();
  const names = cells.map((text) => text.replace('synced', '').trim());
  await button(page, 'All').click();
  await page.getByRole('article', { name: 'on name' }).getByRole('button', { name: 'Edit' }).click();
  const exclude = await time(
    field(page, 'Exclude'),
    names.filter((name) => /\w$/.test(name)),
  );

  await button(page, 'Add filter').click();
  await page.getByRole('menuitem', { name: 'LDAP filter' }).click();
  await field(page, 'Attribute to test').fill('mail');
  await field(page, 'Test').selectOption('contains');
  const pairsAt = (at) => [...new Set(GIVEN_NAMES.map((name) => plain(name).slice(at, at + 2)))];
  const substring = await time(field(page, 'Value'), pairsAt(0));
  await tab(page, 'Overview');
  // A pair that is in the mail domain would keep everyone, and move no bar.
  const untried = pairsAt(1).filter((pair) => ![...pairsAt(0), 'harbour example com'].join().includes(pair));
  const bars = await time(field(page, 'Value'), untried, page.getByRole('heading', { name: /^Why / }));
  await page.getByRole('textbox', { name: 'LDAP filter' }).fill('(mail=*)');
  return { exclude, substring, bars };
}

/** Each step throws if it does not work. */
async function tryAtSize(page, size) {
  const step = async (what, work) => {
    const start = performance.now();
    await work();
    console.log(`| At ${size} entries: ${what} | ${ms(performance.now() - start).text} | | | works |`);
  };
  await step('open a branch of the tree', async () => {
    await page.getByRole('treeitem', { name: /^Region 4/ }).dblclick();
    await expect(page.getByRole('treeitem', { name: /^Site 14 / })).toBeVisible();
  });
  await page.getByRole('tree').press('Home');
  await step('a breakdown by another attribute', async () => {
    await field(page, 'Attribute to group by').selectOption('title');
    await expect(page.getByRole('table', { name: 'By title' })).toContainText(/Title \d/);
  });
  await tab(page, 'Entries');
  await step('scroll to the last row', async () => {
    await expect(page.getByText('999,999 entries in bench')).toBeVisible();
    await table(page).evaluate((list) => list.scrollTo(0, list.scrollHeight));
    await expect(
      rows(page).and(page.locator('[aria-rowindex="1000000"]')).filter({ hasText: 'Unit' }),
    ).toBeInViewport({ ratio: 0.9 });
  });
  await table(page).evaluate((list) => list.scrollTo(0, 0));
  await field(page, 'Add a column').selectOption('mail');
  const mails = () => rows(page).getByTitle('@').allTextContents();
  for (const what of ['the first sort, by `mail`', 'the same sort, downwards']) {
    await page.waitForTimeout(SETTLE_MS);
    const before = await mails();
    await step(what, async () => {
      await button(page, 'mail').click();
      await expect.poll(mails, { intervals: [20] }).not.toEqual(before);
    });
  }
  await step('the CSV report of all', async () => {
    const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export CSV').click()]);
    expect(readFileSync(await download.path()).reduce((lines, byte) => lines + Number(byte === 10), 0)).toBe(
      1_000_000,
    );
  });
  await step('the first search', async () => {
    await page.getByRole('searchbox', { name: 'Find by name' }).fill('765432@');
    await expect(rows(page)).toHaveCount(1);
  });
  await page.getByRole('article', { name: 'on name' }).getByRole('button', { name: 'Edit' }).click();
  await step('complete a name', async () => {
    await field(page, 'Exclude').fill('Unit 399');
    await expect(page.getByRole('option', { name: /^Unit 3999/ })).toBeVisible();
  });
}

export async function measurePage(directory, config, size) {
  const scripts = [];
  const collectScripts = (page) =>
    page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.body()));
  const measure = async (page) => {
    await expect(causes(page)).toBeVisible();
    const script = (await Promise.all(scripts)).reduce((sum, body) => sum + gzipSync(body).length, 0);
    printRow(
      'Script for the first screen, gzip, with the worker and the sample',
      bytes(script),
      bytes(400_000),
      { atMost: 1 },
    );
    const sample = await keystrokes(page);

    await page.getByLabel('Open config').setInputFiles(config);
    await button(page, 'Discard changes').click();
    await setToday(page);
    await page.getByLabel('Open directory export').setInputFiles(directory);
    await expect(page.getByRole('progressbar', { name: 'Reading the export' })).toHaveAttribute(
      'aria-valuenow',
      /^[1-9]\d$/,
    );
    await button(page, 'Cancel').click();
    await expect(total(page)).toHaveText(/no counts/);
    const start = performance.now();
    await page.getByLabel('Open directory export').setInputFiles(directory);
    await expect(total(page)).toHaveText(/users synced/);
    console.log(
      `| At ${size} entries: load in the page, after a cancelled load | ${ms(performance.now() - start).text} | | | works |`,
    );
    await expect(button(page, /^alone drops/).first()).toBeVisible();

    const large = await keystrokes(page);
    for (const [edit, what] of [
      ['exclude', 'counts in an exclude value'],
      ['substring', 'counts in a `mail` substring'],
      ['bars', 'the bars of Overview in a `mail` substring'],
    ]) {
      const atMost = Number(Math.max(3, THREE_FRAMES_MS / sample[edit]).toFixed(1));
      printRow(`Keystroke to ${what}, ${size}, beside the sample`, ms(large[edit]), ms(sample[edit]), {
        atMost,
      });
    }
    await tryAtSize(page, size);
  };
  await withPage(CLI, measure, collectScripts);
}
