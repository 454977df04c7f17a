import { expect, Page } from '@playwright/test';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { namedExamples } from '../package/doc-examples';
import { test } from '../serve';
import { Consumer } from './consumer';
import { recipeRoutes } from './recipes/routes';

test.describe.serial('Angular 22 runs the README and the recipes', () => {
  let app: Consumer;
  const files = (configuration = 'development') => join(app.folder, 'dist', configuration, 'browser');

  async function open(page: Page, url: string) {
    await page.goto(url);
    await page.waitForFunction('window.run');
    return (name: string) => page.evaluate(`run('${name}')`);
  }

  test.afterAll(() => app?.remove());

  test('they build in a new app, and only the development build holds the mock', () => {
    (app = new Consumer(22)).install();
    app.run('ng', ['add', 'ngx-grappa']);
    app.npmInstall('@ngrx/signals@22.0.1');
    app.run('ng', ['generate', 'environments']);
    for (const [name, text] of namedExamples('README.md', 'docs/recipes.md')) app.write(`src/app/${name}`, text);
    app.write('src/main.ts', readFileSync('e2e/consumers/recipes/main.ts', 'utf8'));

    const held = ['development', 'production'].map((configuration) => {
      app.run('ng', ['build', '--configuration', configuration, '--output-path', `dist/${configuration}`]);
      const scripts = readdirSync(files(configuration)).filter((name) => name.endsWith('.js'));
      const text = scripts.map((name) => readFileSync(join(files(configuration), name), 'utf8')).join();
      return ['Mocked tea', 'onNoMatch'].map((mark) => text.includes(mark));
    });
    expect(held).toEqual([
      [true, true],
      [false, false],
    ]);
  });

  test('each environment has its API', async ({ page, serve }) => {
    await open(page, `${await serve({ files: files(), routes: recipeRoutes() })}/#environment`);
    await expect(page.locator('p')).toHaveText(['Mocked tea']);
    await open(page, `${await serve({ files: files('production'), routes: recipeRoutes() })}/#environment`);
    await expect(page.locator('p')).toHaveText(['Tea', 'Toast', 'Jam']);
  });

  test('the base URL is loaded before the first call, and each kind of client takes it', async ({ page, serve }) => {
    const seen: string[] = [];
    const run = await open(page, `${await serve({ files: files(), routes: recipeRoutes(seen) })}/#startUp`);
    await expect(page.locator('p')).toHaveCount(3);
    expect(seen.filter((url) => /orders|settings/.test(url))).toEqual(['/settings.json', '/loaded/orders?q=']);
    expect(await run('pages')).toMatchObject([{ id: 1 }, { id: 2 }, { id: 3 }]);
    expect(await run('paths')).toEqual({ id: 2, title: 'Toast' });
    expect(await run('mixins')).toEqual(['/products/1', '/products/1/changes', ['/products/2/archive']]);
    expect(await run('override')).toEqual({ name: 'Padded' });
    expect(await run('readme')).toBe('/users/1');
    expect(await run('dispatch')).toEqual(['7 went by rail', 'Skipped lost']);
  });

  test('the search, the upload, the spinner and the toasts work together', async ({ page, serve }) => {
    const seen: string[] = [];
    await page.clock.install();
    const run = await open(page, `${await serve({ files: files(), routes: recipeRoutes(seen) })}/#feedback`);
    await expect(page.locator('p')).toHaveCount(3);
    expect(await run('toasts')).toEqual([503, 'envelope', ['Closed today', 'Sold out']]);
    expect(seen.filter((url) => url.endsWith('503'))).toHaveLength(4);

    await page.clock.pauseAt(Date.now() + 600_000);
    for (const q of ['T', 'To']) {
      await page.getByLabel('Search').fill(q);
      await page.clock.runFor(100);
    }
    await expect(page.locator('output')).toHaveText('1');
    await expect(page.locator('p')).toHaveCount(3);
    await page.clock.resume();
    await expect(page.locator('p')).toHaveText(['Toast']);
    expect(seen.filter((url) => url.includes('q=T'))).toEqual(['/api/orders?q=To']);

    await page
      .getByLabel('Invoice')
      .setInputFiles({ name: 'a.pdf', mimeType: 'text/plain', buffer: Buffer.alloc(1e6) });
    await expect(page.locator('app-invoice-upload')).toContainText('success');
    await expect(page.locator('progress')).toHaveJSProperty('value', 1);
    await expect(page.locator('output')).toHaveText('0');
  });

  test('one click during a 503 gives one toast, though a reload follows it', async ({ page, serve }) => {
    const run = await open(page, `${await serve({ files: files(), routes: recipeRoutes() })}/#liveFeedback`);
    await expect(page.locator('p')).toHaveCount(3);
    const refused: string[] = [];
    await page.route('**/api/**', (route) => {
      refused.push(route.request().method());
      return route.fulfill({ status: 503, json: { message: 'Closed today' } });
    });
    expect([await run('oneClick'), refused]).toEqual([['Closed today'], ['POST', 'GET']]);
  });

  test("a resource's function may throw Angular's ResourceParamsStatus", async ({ page, serve }) => {
    const run = await open(page, `${await serve({ files: files(), routes: recipeRoutes() })}/#feedback`);
    expect(await run('paramsStatus')).toEqual(['idle', 'loading', 'resolved']);
  });

  test('a cookie signs in at another origin', async ({ page, serve }) => {
    const run = await open(
      page,
      `${await serve({ files: files() })}/#cookie,${await serve({ routes: recipeRoutes() })}`,
    );
    expect(await run('cookie')).toEqual([['XSRF-TOKEN=guard', 'guard'], 401]);
    await expect.poll(() => run('route')).toBe('/sign-in');
  });

  test("an OIDC library's token is renewed once", async ({ page, serve }) => {
    const run = await open(page, `${await serve({ files: files(), routes: recipeRoutes() })}/#oidc`);
    expect(await run('oidc')).toEqual([['signed', 'signed'], 1]);
  });

  test('numbered pages, a prefetch, a resolver and a guard work together', async ({ page, serve }) => {
    const seen: string[] = [];
    await page.clock.setFixedTime(Date.now());
    const run = await open(page, `${await serve({ files: files(), routes: recipeRoutes(seen) })}/#pages`);
    await expect(page.getByRole('heading')).toHaveText(['Tea', 'Toast']);
    await expect(page.getByRole('button')).toHaveText(['1', '2']);
    await page.getByRole('button', { name: '2' }).click();
    await expect(page.getByRole('heading')).toHaveText(['Jam']);

    await Promise.all([page.waitForResponse('**/orders/2'), page.getByRole('link').hover()]);
    await page.getByRole('link').click();
    await expect.poll(() => run('route')).toBe('/orders/2');
    expect(seen.filter((url) => url === '/api/orders/2')).toHaveLength(1);

    // The value is old now, and the route opens though the server does not answer.
    await page.clock.setFixedTime(Date.now() + 60_000);
    await page.route('**/api/orders/2', () => undefined);
    expect((await Promise.all([run('revisit'), page.waitForRequest('**/api/orders/2')]))[0]).toBe('/orders/2');
    expect(await run('guard')).toEqual(['/sign-in?next=%2Faccount', '/account', '/not-found']);
  });

  test('a transport of its own carries a save with an ETag, and its conflict', async ({ page, serve }) => {
    const seen: string[] = [];
    const run = await open(page, `${await serve({ files: files(), routes: recipeRoutes(seen) })}/#native`);
    expect(await run('etag')).toEqual([{ text: 'ab' }, 'conflict']);
    expect(seen.filter((url) => url.includes('drafts'))).toEqual(Array(4).fill('/api/drafts/1?native'));
  });

  const SPECS = ['src/app/user-service.spec.ts', 'src/app/order-search.spec.ts', 'src/consumers/app/unit.spec.ts'];

  test('the SignalStore and the server events keep the cache in step', () => {
    app.copy('e2e/consumers/recipes/user-store.ts', 'src/app/user-store.spec.ts');
    expect(app.run('ng', ['test', '--no-watch', '--include', 'src/app/user-store.spec.ts'])).toMatch(
      /Tests\s+1 passed/,
    );
  });

  test("Angular's Vitest runner works as it is", () => {
    app.copy('e2e/cells/app', 'src/cells/app');
    app.copy('e2e/consumers/app/unit-test.ts', SPECS[2]);
    const output = app.run('ng', ['test', '--no-watch', ...SPECS.flatMap((spec) => ['--include', spec])]);
    expect(output).toMatch(/Tests\s+6 passed/);
  });

  test('jest-preset-angular works with its default transformIgnorePatterns', () => {
    app.npmInstall('--save-dev', 'jest@30', 'jest-environment-jsdom@30', '@types/jest@30', 'jest-preset-angular@17');
    app.write('setup-jest.js', "require('jest-preset-angular/setup-env/zoneless').setupZonelessTestEnv();");
    app.write(
      'jest.config.js',
      "module.exports = { preset: 'jest-preset-angular', setupFilesAfterEnv: ['./setup-jest.js'] };",
    );
    app.write('tsconfig.spec.json', app.read('tsconfig.spec.json').replace('vitest/globals', 'jest'));
    app.write(SPECS[1], app.read(SPECS[1]).replaceAll('vi.', 'jest.'));
    expect(JSON.parse(app.run('jest', [...SPECS, '--json', '--silent']))).toMatchObject({
      numPassedTests: 6,
      success: true,
    });
  });
});
