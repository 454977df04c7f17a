import { HttpErrorResponse, HttpEventType } from '@angular/common/http';
import { inject, LOCALE_ID } from '@angular/core';
import { OnError, OnSuccess, ParseJson, Returns, TransformRequest, Unwrap, withOptions } from 'ngx-grappa';
import { of } from 'rxjs';
import { failure, grappaError, value, values } from '@test/calls';
import { served } from '@test/client-with';
import { expectWarnings } from '@test/warnings';

describe('TransformRequest', () => {
  it('adds up, awaits a Promise, and skips a request with no body', async () => {
    const { api, hits } = await served({
      use: [TransformRequest(async (body) => ({ data: body })), TransformRequest((body) => [body])],
    });
    await value(api.post(1));
    await value(api.get());
    expect((await hits()).map(({ body }) => body)).toEqual(['[{"data":1}]', '']);
  });
});

describe('ParseJson', () => {
  expectWarnings();

  const use = [ParseJson((text) => JSON.parse(text.replace(/\d{16,}/g, '"$&"')))];

  it.each(['', '\ufeff', ")]}',\n"])('keeps every digit after %j, also in a failure', async (prefix) => {
    const text = `${prefix}{"id":9007199254740993}`;
    const { api } = await served({ use }, { text }, { status: 400, text });
    expect(await value(api.get())).toEqual({ id: '9007199254740993' });
    expect((await failure(api.get())).error).toEqual({ id: '9007199254740993' });
  });

  it.each([200, 201, 204])('emits null for an empty %i', async (status) => {
    expect(await values((await served({ use }, { status })).api.get())).toEqual([null]);
  });

  it('fails on bad JSON as HttpClient does, and leaves an error page as text', async () => {
    const { api } = await served({ use }, { text: '{' }, { status: 502, text: '<h1>' });
    const error = await failure(api.get());
    expect(error).toBeInstanceOf(HttpErrorResponse);
    expect(error).toMatchObject({ status: 200, error: { text: '{' } });
    expect(await failure(api.get())).toMatchObject({ status: 502, error: '<h1>' });
  });

  it('leaves a text endpoint alone', async () => {
    expect(await value((await served({ use, responseType: 'text' }, { text: '1' })).api.get())).toBe('1');
  });
});

describe('Unwrap', () => {
  it('emits the data, or fails with the message', async () => {
    const { api } = await served(
      { use: [Unwrap()] },
      { json: { code: 0, data: 1 } },
      { json: { code: 200 } },
      { status: 204 },
      { json: { code: 7, message: 'No stock' } },
      { json: [] },
    );
    expect([await value(api.get()), await value(api.get()), await value(api.get())]).toEqual([1, null, null]);
    expect(await failure(api.get())).toMatchObject({
      code: 'envelope',
      message: 'Api.get: No stock',
      cause: { code: 7 },
    });
    expect(await failure(api.get())).toEqual(grappaError('envelope', 'no envelope'));
  });

  it('takes other keys and another test', async () => {
    const { api } = await served(
      { use: [Unwrap({ data: 'result', success: (envelope) => envelope.ok })] },
      { json: { ok: true, result: false } },
    );
    expect(await value(api.get())).toBe(false);
  });
});

describe('OnSuccess', () => {
  it('runs nearest first, for its statuses, and replaces the body unless it returns undefined', async () => {
    const { api } = await served(
      { use: [OnSuccess((body) => `${body} far`), OnSuccess(204, () => 'never')] },
      { json: 'body' },
    );
    const use = [OnSuccess([200], async (body) => `${body} ${inject(LOCALE_ID)}`), OnSuccess(() => undefined)];
    expect(await value(withOptions(api, { use }).get())).toBe('body en-US far');
  });
});

describe('OnError', () => {
  it('recovers from its status only', async () => {
    const seen: number[] = [];
    const { api } = await served(
      { use: [OnError((error) => void seen.push(error.status)), OnError(404, () => of(null))] },
      { status: 404 },
      { status: 500 },
    );
    expect(await value(api.get())).toBeNull();
    expect((await failure(api.get())).status).toBe(500);
    expect(seen).toEqual([404, 500]);
  });
});

describe('a response', () => {
  const use = [OnSuccess((n) => `got ${n}`), Returns((n) => n + 1), Unwrap()];

  it('is unwrapped, then converted, then shown to OnSuccess, and progress events pass', async () => {
    const { api } = await served({ use }, { json: { code: 0, data: 1 } });
    expect(await value(api.get())).toBe('got 2');
    expect(await value(withOptions(api, { observe: 'response' }).get())).toMatchObject({ status: 200, body: 'got 2' });
    const events = await values(withOptions(api, { reportProgress: true }).get());
    expect(events.map(({ type }) => type)).toContain(HttpEventType.DownloadProgress);
    expect(events.at(-1).body).toBe('got 2');
  });
});
