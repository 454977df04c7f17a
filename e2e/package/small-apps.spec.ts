import { expect } from '@playwright/test';
import { buildApp } from '../../scripts/build-app';
import { test } from '../serve';

// Each of these production builds drops another part of the core, which a larger app would bring back.
const APPS = { 'one-client': undefined, 'any-feature': undefined, parameters: 'web', filters: 'web' };

for (const [app, header] of Object.entries(APPS)) {
  test(`the measured app "${app}" makes its calls`, async ({ page, serve }) => {
    const files = buildApp({ main: `bench/size/${app}.ts`, folder: 'tmp/size', mode: 'prod' });
    const sent: unknown[] = [];
    await page.route('**/api/**', (route) => {
      const request = route.request();
      sent.push([request.method(), new URL(request.url()).pathname, request.postData(), request.headers()['x-client']]);
      return route.fulfill({ json: { name: 'Ada' } });
    });
    await page.goto(await serve({ files }));
    await page.getByRole('button').click();
    await expect
      .poll(() => sent)
      .toEqual([
        ['GET', '/api/users/1', null, header],
        ['POST', '/api/users', '{"name":"Ada"}', header],
      ]);
  });
}
