import { expect, Page } from '@playwright/test';
import { buildDemo, button, open, rows, signIn, test } from './demo';

const name = (page: Page) => page.getByLabel('Name', { exact: true });

/** Holds each request that matches until the test lets it go. */
async function hold(page: Page, url: string, method: string) {
  const held: Parameters<Parameters<Page['route']>[1]>[0][] = [];
  await page.route(url, (route) => (route.request().method() === method ? held.push(route) : route.fallback()));
  return held;
}

async function addUser(page: Page, text: string) {
  await button(page, 'Add user').click();
  await name(page).fill(text);
  await page.getByLabel('Email').fill('new@example.com');
  await button(page, 'Save').click();
}

test('a double click deletes one row, and the keyboard keeps its place', async ({ page }) => {
  await open(page, 'Live');
  await button(page, 'Delete Member 1').dblclick({ delay: 60 });
  await open(page, 'Pages');
  const [, second] = await rows(page, 'Tasks')
    .nth(19)
    .waitFor()
    .then(() => rows(page, 'Tasks').allTextContents());
  await rows(page, 'Tasks').first().getByRole('button').dblclick({ delay: 60 });
  await expect(rows(page, 'Tasks').first()).toHaveText(second);
  await open(page, 'Live');
  await expect(rows(page, 'Members')).toHaveCount(2);
  await button(page, 'Delete Member 2').press('Enter');
  await expect(page.getByRole('heading', { name: /^Team/ })).toBeFocused();
});

test('typed text stays when a save or a rename fails, and the error goes with its member', async ({ page }) => {
  await button(page, 'Edit Design team').click();
  await name(page).fill('Typed');
  await page.route('**/api/**', (route) => route.abort());
  await button(page, 'Save').click();
  await expect(page.getByRole('alert').first()).toContainText('cannot be reached');
  await page.unrouteAll();
  await expect(name(page)).toHaveValue('Typed');

  await open(page, 'Live');
  await page.route('**/members/1', (route) =>
    route.request().method() === 'PATCH' ? route.abort() : route.fallback(),
  );
  await button(page, 'Member 1').click();
  await expect(rows(page, 'Members').first()).toHaveClass(/selected/);
  await page.getByLabel('New name').fill('Typed');
  await button(page, 'Rename').click();
  await expect(page.getByRole('alert')).toBeVisible();
  await expect(page.getByLabel('New name')).toHaveValue('Typed');
  await button(page, 'Member 2').click();
  await expect(page.getByRole('alert')).toBeHidden();
});

test('the choice clears when another tab deletes that user and adds one', async ({ page, context }) => {
  await rows(page, 'Users').last().getByRole('button').first().click();
  await expect(button(page, 'Add post')).toBeVisible();
  const other = await context.newPage();
  await other.goto(page.url());
  await rows(other, 'Users')
    .last()
    .getByRole('button', { name: /^Delete/ })
    .click();
  await button(other, 'Delete').click();
  await expect(rows(other, 'Users')).toHaveCount(5);
  await addUser(other, 'Newcomer');
  await page.bringToFront();
  await expect(rows(page, 'Users').last()).toContainText('Newcomer');
  await expect(page.getByText('Choose a user')).toBeVisible();
});

test('a name of spaces is refused, and a draft goes with its user', async ({ page }) => {
  await addUser(page, '   ');
  expect(await name(page).evaluate((box: HTMLInputElement) => box.validity.valid)).toBe(false);
  await button(page, /^Design team/).click();
  await button(page, 'Add post').click();
  await page.getByLabel('Title').fill('Half');
  await button(page, /^Platform/).click();
  await expect(page.getByLabel('Title')).toBeHidden();
});

test("the fault rate is the server's, after another tab's change and after a failed one", async ({ page, context }) => {
  await open(page, 'Faults');
  const other = await context.newPage();
  await other.goto(page.url());
  await expect(page.getByLabel('None')).toBeChecked();
  await other.getByLabel('Half').check();
  await page.bringToFront();
  await expect(page.getByLabel('Half')).toBeChecked();
  await context.setOffline(true);
  await page.getByLabel('All', { exact: true }).click();
  await expect(page.getByRole('alert')).toBeVisible();
  await expect(page.getByLabel('Half')).toBeChecked();
});

test('the chip follows the end of the cool-down', async ({ page }) => {
  await page.route('**/uptime', (route) => route.fulfill({ status: 503 }));
  await open(page, 'Faults');
  await page.clock.setFixedTime(0);
  await button(page, 'Ask for the uptime').click();
  await expect(page.getByText('Circuit ready for a probe')).toBeVisible();
});

test('a file goes again after a failure, and an answer can be stopped or break off', async ({ page }) => {
  await open(page, 'Streams');
  await page.route('**/files', (route) => route.abort(), { times: 1 });
  await page.getByLabel('File', { exact: true }).setInputFiles('LICENSE');
  await expect(page.getByRole('alert')).toBeVisible();
  await expect(page.getByLabel('File', { exact: true })).toHaveValue('');
  await page.getByLabel('File', { exact: true }).setInputFiles('LICENSE');
  await expect(page.getByText('The server got LICENSE')).toBeVisible();

  const [contentType, body] = ['text/event-stream', 'data: {"text":"So far"}\n\ndata: {\n\n'];
  await page.route('**/answers', (route) => route.fulfill({ contentType, body }), { times: 1 });
  await button(page, 'Ask').click();
  await expect(page.getByRole('alert')).toBeVisible();
  await expect(page.getByTestId('answer')).toHaveText('So far');

  await hold(page, '**/answers', 'POST');
  await button(page, 'Ask').click();
  await Promise.all([page.waitForEvent('requestfailed'), button(page, 'Stop').click()]);
  await expect(button(page, 'Stop')).toBeHidden();
  await expect(page.getByRole('alert')).toBeHidden();
});

test('messages and counts are true when writes overlap or lose their answer', async ({ page }) => {
  await open(page, 'Live');
  const deletes = await hold(page, '**/members/*', 'DELETE');
  for (const member of [1, 2]) await button(page, `Delete Member ${member}`).press('Enter');
  await expect.poll(() => deletes.length).toBe(2);
  await deletes[0].fulfill({ status: 500 });
  await deletes[1].fallback();
  await expect(page.getByRole('alert')).toHaveText('"Member 1" could not be deleted.');
  await expect(rows(page, 'Members')).toHaveText([/Member 1/, /Member 3/]);

  await open(page, 'Pages');
  await page.route('**/tasks', async (route) =>
    route.request().method() === 'POST' ? route.fetch().then(() => route.abort()) : route.fallback(),
  );
  await page.getByLabel('New task').fill('Ship');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('status')).toContainText('"Ship" may not have been added');
  await expect(button(page, 'Delete Ship')).toBeVisible();

  await open(page, 'OpenAPI');
  const votes = await hold(page, '**/votes', 'POST');
  for (let times = 0; times < 2; times++) await button(page, 'Vote for 2.0.0').click();
  await expect.poll(() => votes.length).toBe(2);
  const answers = [await votes[0].fetch(), await votes[1].fetch()];
  await votes[1].fulfill({ response: answers[1] });
  await expect(page.getByText('13 votes')).toBeVisible();
  await Promise.all([page.waitForEvent('requestfinished'), votes[0].fulfill({ response: answers[0] })]);
  await button(page, 'Vote for 1.4.2').click();
  await expect.poll(() => votes.length).toBe(3);
  await votes[2].fallback();
  await expect(rows(page, 'Releases')).toHaveText([/2 votes/, /13 votes/, /6 votes/]);
});

test("a failed sign-in's error does not come back after another tab's sign-in", async ({ page, context }) => {
  await open(page, 'Auth');
  await signIn(page, 'wrong');
  await expect(page.getByRole('alert')).toBeVisible();
  const other = await context.newPage();
  await other.goto(page.url());
  await signIn(other);
  await button(page, 'Sign out').click();
  await expect(page.getByLabel('Password')).toBeVisible();
  await expect(page.getByRole('alert')).toBeHidden();
});

for (const title of ['Reactive form', 'Signal form']) {
  test(`${title}: a double click sends once, and a wrong field says so`, async ({ page }) => {
    await open(page, 'Forms');
    const form = page.getByRole('form', { name: title });
    let sent = 0;
    page.on('request', (request) => request.url().endsWith('/sign-ups') && sent++);
    await form.getByRole('button').click();
    await expect(form.getByLabel('Name')).toHaveAttribute('aria-invalid', 'true');
    await form.getByLabel('Name').fill('Sample');
    await form.getByLabel('Zip code').fill('12345');
    await form.getByRole('button').dblclick({ delay: 100 });
    await expect(form).toContainText('Signed up.');
    await expect(form.getByLabel('Name')).toHaveAttribute('aria-invalid', 'false');
    expect(sent).toBe(2);
  });
}

test('with no server, a delete obeys the fault rate, and the page promises no second tab', async ({ page, serve }) => {
  await page.goto(await serve({ files: buildDemo('mock') }));
  await open(page, 'Live');
  await expect(page.getByText('three components')).not.toContainText('second tab');
  await open(page, 'Pages');
  await page.getByLabel('All', { exact: true }).check();
  const first = rows(page, 'Tasks').first();
  const title = (await first.locator('.entry').textContent())!;
  await first.getByRole('button').click();
  await expect(page.getByRole('status')).toContainText('could not be deleted');
  await expect(first).toContainText(title);
});
