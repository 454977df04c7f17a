import { createRequire } from 'node:module';
import { expect } from '@playwright/test';
import express from 'express';
import { bundleForNode } from '../../scripts/run-in-node';
import { test } from '../serve';

let render: typeof import('./query-token-app').render;

test.beforeAll(() => ({ render } = createRequire(__filename)(bundleForNode('e2e/ssr/query-token-app.ts'))));

/** A paged API often repeats the request's query in its link to the next page. */
const routes = express.Router().get('/data/:name', (request, response) => {
  const { name } = request.params;
  const key = request.query['key'] as string;
  const next = `${request.originalUrl}&page=2`;
  if (!key) return void response.sendStatus(401);
  if (name === 'header') response.links({ next });
  const quote = { link: next, bare: key, form: `?${new URLSearchParams({ key })}` }[name];
  response.json({ text: `answer-${name}`, quote });
});

const names = ['plain', 'link', 'header', 'bare', 'form'];
const transferredIn = (html: string) => html.match(/answer-\w+/g) ?? [];

for (const token of ['s3cret-token', 's3cret &+/=\'é"<~']) {
  test(`no answer to a token in the query is transferred by default: ${token}`, async ({ serve }) => {
    const { html, answers } = await render({ origin: await serve({ routes }), token, member: 'kept', names });
    expect(Object.keys(answers)).toHaveLength(names.length);
    expect(transferredIn(html)).toEqual([]);
    expect(html).not.toContain('s3cret');
  });

  test(`transferCache takes each answer but those that quote the token: ${token}`, async ({ serve }) => {
    const { html, answers } = await render({ origin: await serve({ routes }), token, member: 'transferred', names });
    expect(answers['bare']).toEqual({ text: 'answer-bare', quote: token });
    expect(transferredIn(html)).toEqual(['answer-plain']);
    expect(html).not.toContain('s3cret');
  });
}

test('what the app itself transfers stays, though it is the token', async ({ serve }) => {
  const token = 's3cret-token';
  const { html } = await render({ origin: await serve({ routes }), token, member: 'transferred', names, own: token });
  expect(html.match(/"\w+":"[^"]*s3cret[^"]*"/g)).toEqual(['"own":"s3cret-token"']);
});

test('a request that follows a link with the token in it is not transferred', async ({ serve }) => {
  const origin = await serve({ routes });
  const link = `${origin}/data/plain?key=s3cret-token`;
  const { html, answers } = await render({ origin, token: 's3cret-token', member: 'followed', names: [link] });
  expect(answers[link]).toEqual({ text: 'answer-plain' });
  expect(html).not.toContain('s3cret');
});
