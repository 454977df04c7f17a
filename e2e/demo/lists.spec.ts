import { expect } from '@playwright/test';
import { buildDemo, button, open, rows, signIn, test } from './demo';

test('lists and searches users, with a state for no match', async ({ page }) => {
  await expect(rows(page, 'Users')).toHaveCount(6);
  await page.getByRole('searchbox').fill('design');
  await expect(rows(page, 'Users')).toHaveText([/Design team/]);
  await page.getByRole('searchbox').fill('a&b=c');
  await expect(page.getByText('No user matches that search.')).toBeVisible();
});

test('adds, edits and deletes a user by keyboard alone', async ({ page }) => {
  const keys = async (...names: string[]) => {
    for (const name of names) await page.keyboard.press(name);
  };
  await expect(rows(page, 'Users')).toHaveCount(6);
  await button(page, 'Add user').press('Enter');
  await expect(page.getByLabel('Name', { exact: true })).toBeFocused();
  await page.keyboard.type('<b>Data</b>');
  await keys('Tab');
  await page.keyboard.type('data@example.com\n');
  await expect(page.getByRole('status')).toHaveText('User added.');
  await expect(rows(page, 'Users').last()).toContainText('<b>Data</b>');
  await expect(button(page, 'Add user')).toBeFocused();

  await keys('Shift+Tab', 'Shift+Tab', 'Enter');
  await expect(page.getByLabel('Name', { exact: true })).toBeFocused();
  await keys('ControlOrMeta+a');
  await page.keyboard.type('Data team\n');
  await expect(button(page, 'Edit Data team')).toBeFocused();

  await keys('Tab', 'Enter');
  await expect(button(page, 'Cancel')).toBeFocused();
  await keys('Shift+Tab', 'Enter');
  await expect(rows(page, 'Users')).toHaveCount(6);
  await expect(page.getByRole('heading', { name: 'Users' })).toBeFocused();
});

for (const backend of ['the server', 'the mock alone']) {
  test(`adds, edits and deletes a post, and signs in, on ${backend}`, async ({ page, serve }) => {
    const sent: string[] = [];
    await page.goto('about:blank');
    page.on('request', (request) => request.url().includes('/api/') && sent.push(request.method()));
    await page.goto(await serve({ files: buildDemo(backend === 'the server' ? '' : 'mock') }));

    await button(page, /^Mobile team/).click();
    await expect(page.getByText('This user has no posts yet.')).toBeVisible();
    await button(page, 'Add post').click();
    await page.getByLabel('Title').fill('Hello');
    await page.getByLabel('Text').fill('First');
    await button(page, 'Save').click();
    await button(page, 'Edit Hello').click();
    await page.getByLabel('Text').fill('Second');
    await button(page, 'Save').click();
    await expect(rows(page, 'Posts')).toHaveText([/Hello\s*Second/]);
    await button(page, 'Delete Hello').click();
    await button(page, 'Delete').click();
    await expect(page.getByText('This user has no posts yet.')).toBeVisible();
    await open(page, 'Auth');
    await signIn(page);
    await expect(page.getByText('Signed in as guest')).toBeVisible();
    expect(sent.filter((method) => method !== 'GET')).toEqual(
      backend === 'the server' ? ['POST', 'PATCH', 'DELETE', 'POST'] : [],
    );
  });
}

test('shows loading, then an error, and recovers', async ({ page }) => {
  let drop!: () => void;
  const dropped = new Promise<void>((resolve) => (drop = resolve));
  await page.route('**/api/users', (route) => dropped.then(() => route.abort()));
  await page.reload();
  await expect(page.getByText('Loading…')).toBeVisible();
  drop();
  await expect(page.getByRole('alert')).toContainText('The server cannot be reached.');
  await page.unrouteAll();
  await button(page, 'Try again').click();
  await expect(rows(page, 'Users')).toHaveCount(6);
});

test('uploads a file, with progress', async ({ page }) => {
  await open(page, 'Streams');
  await page
    .getByLabel('File')
    .setInputFiles({ name: 'big.bin', mimeType: 'application/octet-stream', buffer: Buffer.alloc(3e6) });
  await expect(page.getByText('The server got big.bin, 3,000,000 bytes.')).toBeVisible();
  await expect(page.getByRole('progressbar', { name: 'Upload progress' })).toHaveJSProperty('value', 1);
});

test('fits a phone', async ({ page }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await button(page, /^Design team/).click();
  await expect(rows(page, 'Posts').first()).toBeInViewport();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});
