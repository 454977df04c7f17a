import { expect, Route } from '@playwright/test';
import { open, test } from './demo';

for (const name of ['Reactive form', 'Signal form']) {
  test(`${name}: shows the server's errors at their fields, until each is edited`, async ({ page }) => {
    await open(page, 'Forms');
    const form = page.getByRole('form', { name });
    const [user, zip] = [form.getByLabel('Name'), form.getByLabel('Zip code')];
    await zip.press('Enter');
    await expect(user).toHaveAccessibleDescription('That name is taken.');
    await expect(zip).toHaveAccessibleDescription('Use digits only. Use five characters.');

    await user.fill('Sample');
    await expect(user).toHaveAccessibleDescription('');
    await expect(zip).toHaveAccessibleDescription(/digits/);
    await zip.fill('00000');
    await zip.press('Enter');
    await expect(form).toContainText('Sign-ups from that area are closed.');

    await zip.fill('12345');
    await expect(form).not.toContainText('closed');
    await page.route('**/sign-ups', (route) => route.abort(), { times: 1 });
    await zip.press('Enter');
    await expect(form).toContainText('That did not work.');
    await zip.press('Enter');
    await expect(form).toContainText('Signed up.');
  });

  test(`${name}: on a slow line, a field that is corrected meanwhile gets no error`, async ({ page }) => {
    await open(page, 'Forms');
    const form = page.getByRole('form', { name });
    const [user, zip] = [form.getByLabel('Name'), form.getByLabel('Zip code')];
    const held = new Promise<Route>((resolve) => page.route('**/sign-ups', resolve, { times: 1 }));
    await zip.press('Enter');
    const route = await held;
    await user.fill('Sample');
    await route.continue();
    await expect(zip).toHaveAccessibleDescription(/digits/);
    await expect(user).toHaveAccessibleDescription('');
    await expect(form).not.toContainText('Signed up.');

    await zip.fill('12345');
    await zip.press('Enter');
    await expect(form).toContainText('Signed up.');
  });
}
