import { expect } from '@playwright/test';
import { ChildProcess } from 'node:child_process';
import { namedExamples } from '../package/doc-examples';
import { test } from '../serve';
import { Consumer } from './consumer';
import { startDjango } from './cookies/django';

test.describe.serial('Angular 22 follows "Getting started"', () => {
  let app: Consumer;
  let server: ChildProcess | undefined;
  const start = () => app.serve((started) => (server = started));
  const edit = (file: string, imports: string, from: RegExp, to: string) =>
    app.write(file, `${imports}\n${app.read(file).replace(from, to)}`);
  const addRecipe = (file: string) =>
    app.write(`src/app/${file}`, new Map(namedExamples('docs/recipes.md')).get(file)!);
  let django: Awaited<ReturnType<typeof startDjango>> | undefined;

  test.afterEach(() => server?.kill());
  test.afterAll(() => {
    django?.stop();
    app?.remove();
  });

  test('its tests pass', () => {
    (app = new Consumer(22)).install({ ssr: true });
    app.run('ng', ['add', 'ngx-grappa']);
    for (const [name, text] of namedExamples('docs/getting-started.md')) app.write(`src/app/${name}`, text);
    expect(app.run('ng', ['test', '--no-watch'])).toMatch(/Tests\s+2 passed/);
  });

  test('its app renders on the server, signs in and adds a note', async ({ page }) => {
    app.run('ng', ['build', '--configuration', 'development']);
    const errors: unknown[] = [];
    page.on('pageerror', (error) => errors.push(error));
    const hydrated = page.waitForEvent('console', (message) => message.text().includes('Angular hydrated'));
    const response = await page.goto(await start());
    expect(await response!.text()).toContain('<li>Read the manual</li>');
    await hydrated;

    for (const password of ['wrong', 'demo']) {
      await page.getByLabel('Password').fill(password);
      await page.getByRole('button', { name: 'Sign in' }).click();
      if (password === 'wrong') await expect(page.getByRole('alert')).toHaveText('That password is wrong.');
    }
    await page.getByLabel('Title').fill('No');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('alert')).toHaveText('Use three letters or more.');
    await page.getByLabel('Title').fill('Notes');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('listitem')).toHaveText(['Read the manual', 'Notes']);
    await expect(page.getByLabel('Title')).toHaveValue('');
    expect(errors).toEqual([]);
  });

  test('with the recipe for sign-in, the server renders as the user and never refreshes', async ({ page }) => {
    addRecipe('rendered-auth.ts');
    app.copy('e2e/consumers/rendered/app.ts', 'src/app/app.ts');
    app.copy('e2e/consumers/rendered/api.ts', 'src/api.ts');
    edit(
      'src/app/app.config.ts',
      "import { browserAuth } from './rendered-auth';",
      /provideAuth\(\),\n.*/,
      'browserAuth',
    );
    edit(
      'src/app/app.config.server.ts',
      "import { serverAuth } from './rendered-auth';",
      /providers: \[/,
      '$& serverAuth,',
    );
    edit('src/server.ts', "import { api } from './api';", /const app = express\(\)/, '$&.use(api.handler)');
    app.run('ng', ['build', '--configuration', 'development']);

    const url = await start();
    const hydrated = page.waitForEvent('console', (message) => message.text().includes('Angular hydrated'));
    await page.goto(url);
    await hydrated;
    await page.getByRole('button').click();
    await expect(page.locator('p')).toHaveText('User, by token 0');
    expect(await (await page.reload())!.text()).toContain('User, by token 0');

    await page.goto('about:blank');
    await fetch(`${url}/api/expire`, { method: 'POST' });
    expect(await (await page.goto(url))!.text()).toContain('Signed out');
    await expect(page.locator('p')).toHaveText('User, by token 1');
    expect(await (await page.reload())!.text()).toContain('User, by token 1');
    expect(await (await fetch(`${url}/api/refreshes`)).json()).toEqual(['browser']);
    expect(await (await fetch(url)).text()).toContain('Signed out');
  });

  test("with the recipe for cookies, two users take turns under Django's session and CSRF check", async ({ page }) => {
    django = await startDjango(app.folder);
    addRecipe('by-cookie.ts');
    app.copy('e2e/consumers/cookies/app.ts', 'src/app/app.ts');
    app.copy('e2e/consumers/cookies/proxy.ts', 'src/proxy.ts');
    edit(
      'src/app/app.config.ts',
      "import { byCookie } from './by-cookie';",
      /provideGrappa\(\),\s+browserAuth/,
      'byCookie',
    );
    edit('src/app/app.config.server.ts', '', / serverAuth,/, '');
    edit('src/server.ts', "import { proxyTo } from './proxy';", /\(api.handler\)/, `('/api', proxyTo(${django.port}))`);
    app.run('ng', ['build']);
    const url = await start();

    const asked: string[] = [];
    page.on('request', (request) => request.url().includes('/api/') && asked.push(request.url()));
    // Each text that the page has had, from when it was parsed.
    await page.addInitScript(() => {
      const texts = new Set<string>();
      const note = () => texts.add(Array.from(document.querySelectorAll('h1, li'), (one) => one.textContent).join());
      Object.assign(window, { texts });
      addEventListener('readystatechange', note, true);
      new MutationObserver(() => document.readyState === 'loading' || note()).observe(document, {
        childList: true,
        characterData: true,
        subtree: true,
      });
    });
    const texts = () => page.evaluate<string[]>('[...texts]');
    const expectRendered = async (text: string) => {
      asked.length = 0;
      const response = await page.goto(url);
      await expect(page).toHaveTitle('Hydrated');
      expect([await texts(), asked, response!.headers()['cache-control']]).toEqual([[text], [], 'private, no-store']);
    };
    const signIn = async (name: string) => {
      await page.getByRole('textbox').fill(name);
      await page.keyboard.press('Enter');
      await expect(page.locator('h1, li')).toHaveText([name, `secret of ${name}`]);
    };

    // The CSRF cookie that this sign-in needs has come with the page.
    await expectRendered('Signed out');
    await signIn('first');
    await page.getByRole('button', { name: 'Add' }).click();
    await expect(page.locator('li')).toHaveCount(2);
    await expectRendered('first,secret of first,more of first');

    await page.getByRole('button', { name: 'Sign out' }).click();
    await expect(page.locator('h1')).toHaveText('Signed out');
    await page.evaluate('texts.clear()');
    await signIn('second');
    expect(`${await texts()}`).not.toContain('first');
    await expectRendered('second,secret of second');
  });

  test("renders that run at once hold nothing of another user's", async ({ playwright }) => {
    const baseURL = await start();
    const names = ['first', 'second', undefined];
    const visitors = await Promise.all(
      names.map(async (username) => {
        const visitor = await playwright.request.newContext({ baseURL });
        await visitor.get('/');
        const [{ value }] = (await visitor.storageState()).cookies;
        const signIn = { data: { username, password: 'demo' }, headers: { 'X-CSRFToken': value } };
        if (username) await expect(await visitor.post('/api/session', signIn)).toBeOK();
        return visitor;
      }),
    );
    const turns = Array.from({ length: 60 }, (_, index) => index % names.length);
    const pages = await Promise.all(turns.map(async (turn) => (await visitors[turn].get('/')).text()));
    expect(pages.map((html) => [...new Set(html.match(/(?<=<h1>|secret of |"name":")[\w ]+/g))])).toEqual(
      turns.map((turn) => [names[turn] ?? 'Signed out']),
    );
    const secrets = await Promise.all(visitors.map(async (visitor) => (await visitor.storageState()).cookies));
    expect(secrets.flat().filter(({ value }) => pages.some((html) => html.includes(value)))).toEqual([]);
  });
});
