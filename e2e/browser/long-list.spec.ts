// A filter of thousands of values is edited like one of a few.
import { expect } from '@playwright/test';
import { file, reload, test } from './editor';

const withValues = (values) => `<hierarchyConfig><filters>
  <filter type="attribute" target="sAMAccountName" inheritable="true">
    <exclude>${values.map((value) => `\n      <value>${value}</value>`).join('')}
    </exclude>
  </filter>
</filters></hierarchyConfig>`;
const VALUES = Array.from({ length: 5000 }, (_, index) => `nobody${index}`);

test('typing in a list of 5,000 moves the counts, changes nothing else, and survives a reload at once', async ({
  editor,
  page,
}) => {
  await editor.openWithCorp(file('long.xml', withValues(VALUES)));
  await expect(editor.total).toHaveText('424 of 424 users synced');
  await editor.button('Edit').click();
  await editor.button('Remove nobody1').click();
  await editor.button('Change nobody1', editor.card('on sAMAccountName')).waitFor({ state: 'detached' });
  await editor.button('Change nobody2').click();
  await editor.field('Exclude').fill('');
  await editor.field('Exclude').pressSequentially('babara406');
  await expect(editor.total).toHaveText('423 of 424 users synced');
  await expect(page.getByRole('region', { name: 'All filters combined' })).toContainText('=babara406)');

  await editor.field('Exclude').press('Enter');
  await editor.field('Exclude').pressSequentially('last');
  await reload(page);
  await expect(editor.card('on sAMAccountName')).toBeVisible();
  expect((await editor.download()).toString()).toBe(
    withValues([...VALUES.toSpliced(1, 2, 'babara406'), 'last']),
  );
});
