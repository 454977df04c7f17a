import { expect, Page } from '@playwright/test';
import express from 'express';
import { buildApp } from '../../scripts/build-app';
import { test } from '../serve';

let files: string;
test.beforeAll(() => {
  files = buildApp({ main: 'e2e/origins/closing/main.ts', folder: 'tmp/closing', mode: 'prod' });
});

/** On another origin. Its preflights wait until the page is gone, which only a `keepalive` request survives. */
function notesRoutes(saved: string[], pageIsGone: Promise<unknown>) {
  let visits = 0;
  return express
    .Router()
    .use('/notes', (request, _, next) => (request.method === 'OPTIONS' ? pageIsGone.then(() => next()) : next()))
    .use((request, response, next) => {
      const allowed = { Origin: '*', Methods: 'PUT', Headers: 'Authorization, Content-Type' };
      for (const [name, value] of Object.entries(allowed)) response.set(`Access-Control-Allow-${name}`, value);
      return request.method === 'OPTIONS' ? response.sendStatus(204) : next();
    })
    .get('/visits', (_, response) => response.set('Cache-Control', 'private, max-age=600').json(++visits))
    .put('/notes/:id', express.json(), ({ params, body, headers }, response) =>
      response.json(saved.push(`${params.id} ${body.text} ${headers.authorization}`)),
    );
}

const ENDS: Record<string, (page: Page) => Promise<unknown>> = {
  closes: (page) => Promise.all([page.waitForEvent('close'), page.close({ runBeforeUnload: true })]),
  'goes to another site': (page) => page.goto('about:blank'),
};

for (const backend of ['xhr', 'fetch', 'Backend']) {
  for (const [how, end] of Object.entries(ENDS)) {
    test(`the saves that wait under Debounce arrive when the page ${how}, with ${backend}`, async ({ page, serve }) => {
      const saved: string[] = [];
      let release!: () => void;
      const api = await serve({ routes: notesRoutes(saved, new Promise<void>((resolve) => (release = resolve))) });
      await page.goto(`${await serve({ files })}/?backend=${backend}&api=${api}`);
      await page.getByRole('textbox').first().pressSequentially('one');
      await page.getByRole('textbox').last().pressSequentially('two');
      await end(page);
      release();
      await expect.poll(() => [...saved].sort()).toEqual(['1 one Bearer token', '2 two Bearer token']);
    });
  }
}

test("under Backend too, the browser's cache has to ask the server", async ({ page, serve }) => {
  const api = await serve({ routes: notesRoutes([], Promise.resolve()) });
  await page.goto(`${await serve({ files })}/?backend=Backend&api=${api}`);
  for (const visits of ['1', '2']) {
    await page.getByRole('button').click();
    await expect(page.getByRole('button')).toHaveText(visits);
  }
});
