import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import express from 'express';
import { test } from '../serve';
import { Consumer } from './consumer';

const GRAPPA = '@elemental-concept/grappa';
const CLIENTS = 'src/app/clients.ts';

let app: Consumer;
test.afterAll(() => app?.remove());

test('an app that ran on Grappa sends the same after ng add, and its user stays signed in', async ({ page, serve }) => {
  const seen: Record<string, unknown>[] = [];
  const routes = express.Router().use('/test', express.text({ type: '*/*' }), (request, response, next) => {
    const { method, url, headers, body } = request;
    if (method === 'OPTIONS') return next();
    const { host, accept, authorization, 'content-type': type, 'x-client': client } = headers;
    seen.push({ method, host, url, accept, authorization, type, client, body });
    response.set('Access-Control-Allow-Origin', '*');
    response.status(url.includes('401') ? 401 : 200).json({});
  });

  (app = new Consumer(21)).install();
  // The add-on asks for an Angular that its own Grappa has left behind.
  app.npmInstall('--legacy-peer-deps', `${GRAPPA}@21.0.1`, `${GRAPPA}-jwt@21.0.0`);
  app.copy('e2e/consumers/grappa', 'src/app');
  app.write(CLIENTS, app.read(CLIENTS).replace('http://other.invalid', await serve({ routes })));
  app.write('tsconfig.json', app.read('tsconfig.json').replace('"experimentalDecorators": true,', ''));

  // One origin serves both builds, as after a deployment.
  const files = join(app.folder, 'dist/site');
  const url = await serve({ files, routes });
  async function deploy() {
    app.run('ng', ['build']);
    cpSync(join(app.folder, 'dist/app/browser'), files, { recursive: true });
    await page.goto(url);
    await page.waitForFunction('window.work');
  }
  async function sentBy(script: string) {
    await page.evaluate(script);
    return seen.splice(0);
  }
  const oddUrls = async () =>
    (await sentBy(`find(['a', 'b']).then(() => find("'()!*")).then(() => find([]))`)).map(({ url }) => url);

  await deploy();
  await page.evaluate("signIn('Bearer stored')");
  const before = await sentBy('work()');
  expect(before.map(({ authorization }) => authorization)).toEqual([
    ...Array(6).fill('Bearer stored'),
    undefined,
    ...Array(2).fill('Bearer stored'),
    ...Array(2).fill('bare-token'),
    undefined,
  ]);
  expect(await oddUrls()).toEqual(['/echo/users/a%2Cb', "/echo/users/'()!*", '/echo/users/']);
  await page.evaluate("signIn('Bearer stored')");

  const sources = () => [app.read(CLIENTS), app.read('src/app/app.config.ts')];
  const original = sources();
  expect(app.run('ng', ['add', 'ngx-grappa', '--dry-run'])).toContain(`UPDATE ${CLIENTS}`);
  expect(sources()).toEqual(original);
  app.run('ng', ['add', 'ngx-grappa']);
  const moved = sources();
  app.run('ng', ['add', 'ngx-grappa']);
  expect(sources()).toEqual(moved);
  expect(moved.join()).not.toContain(`'${GRAPPA}'`);

  await deploy();
  expect(await sentBy('work()')).toEqual(before);
  expect(await oddUrls()).toEqual(['/echo/users/a,b', '/echo/users/%27%28%29%21%2A']);

  // An add-on of the app's own would compile, and then do nothing.
  app.write(CLIENTS, `import { Registry } from '${GRAPPA}';\nexport const own = Registry;\n${app.read(CLIENTS)}`);
  app.run('ng', ['add', 'ngx-grappa']);
  expect(() => app.run('ng', ['build'])).toThrow(/Move from Grappa: What is put in the Registry/);
});
