import { HttpEventType, provideHttpClient, withFetch } from '@angular/common/http';
import { ErrorHandler } from '@angular/core';
import { Progress } from 'ngx-grappa/streams';
import { failure, grappaError, value, values } from '@test/calls';
import { clientWith, served } from '@test/client-with';
import { useFetch } from '@test/live';
import { expectWarnings } from '@test/warnings';
import { ECHO, ORIGIN } from '@test/wire';

const DONE = { loaded: 5, total: 5, fraction: 1 };

it('reports both directions, and the call emits only its result', async () => {
  const [onUpload, onDownload] = [jest.fn(), jest.fn()];
  const { api } = await served({ use: [Progress({ onUpload }), Progress({ onDownload })] }, { json: 'abc' });
  expect(await values(api.post('hello'))).toEqual(['abc']);
  expect([onUpload.mock.lastCall, onDownload.mock.lastCall]).toEqual([[DONE], [DONE]]);
});

it('adds no events to a call that observes events', async () => {
  const { api } = await served({ observe: 'events', use: [Progress({ onDownload: jest.fn() })] }, { json: 1 });
  expect((await values(api.get())).map(({ type }) => type)).toEqual([HttpEventType.Sent, HttpEventType.Response]);
});

it('does not report the body of a failure', async () => {
  const onDownload = jest.fn();
  const { api } = await served({ use: [Progress({ onDownload })] }, { status: 500, json: 1 });
  await failure(api.get());
  expect(onDownload).not.toHaveBeenCalled();
});

it('goes on when a callback throws, and reports that', async () => {
  const [error, handleError] = [new Error('Bar'), jest.fn()];
  const onUpload = () => {
    throw error;
  };
  const api = clientWith(
    { baseUrl: ECHO, use: [Progress({ onUpload })] },
    { provide: ErrorHandler, useValue: { handleError } },
  );
  expect((await value(api.post('hello'))).body).toBe('hello');
  expect(handleError).toHaveBeenCalledWith(error);
});

it('refuses to have no callback', async () => {
  expect(await failure(clientWith({ use: [Progress({})] }).get())).toEqual(grappaError('declaration', 'onUpload'));
});

describe('in an app on the fetch backend', () => {
  useFetch();
  const warnings = expectWarnings();
  afterEach(() => expect(warnings).toEqual([]));
  const upload = async (options: object) => {
    const onUpload = jest.fn();
    const api = clientWith(
      { baseUrl: ORIGIN + ECHO, use: [Progress({ onUpload })], ...options },
      provideHttpClient(withFetch()),
    );
    expect((await value(api.post('hello'))).body).toBe('hello');
    return onUpload.mock.lastCall;
  };

  it.each([{}, { credentials: 'include', priority: 'low' }])('still reports the upload (%j)', async (options) =>
    expect(await upload(options)).toEqual([DONE]),
  );

  it('keeps to fetch, and warns, where XHR would ignore an option that guards the request', async () => {
    expect(await upload({ credentials: 'omit' })).toBeUndefined();
    expect(warnings.splice(0)).toEqual([expect.stringContaining('"credentials" needs fetch')]);
  });
});
