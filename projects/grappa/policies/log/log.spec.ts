import { ErrorHandler } from '@angular/core';
import { failure, value, watch } from '@test/calls';
import { served } from '@test/client-with';
import { onMock } from '@test/timed';
import { withOptions } from 'ngx-grappa';
import { Log, Retry, Timeout } from 'ngx-grappa/policies';

describe('Log', () => {
  it('writes a line for each attempt to the console', async () => {
    const log = jest.spyOn(console, 'log').mockImplementation();
    const { api } = await served({ use: [Log(), Retry({ delay: 0 })] }, { drop: true }, { status: 503 }, { json: 1 });
    await value(api.get(7));
    expect(log.mock.calls).toEqual(
      [0, 503, 200].map((status) => [expect.stringMatching(`^Api.get: GET /test/play/\\d+/7 ${status} in \\d+ ms$`)]),
    );
    log.mockRestore();
  });

  it('names a timeout and an abort', async () => {
    const to = jest.fn();
    const { api, mock } = onMock([Log({ to }), Timeout(5)]);
    mock.onGet().hold();
    await failure(api.get());
    watch(api.get()).leave();
    expect(to.mock.calls.map(([, entry]) => entry.status)).toEqual(['timeout', 'aborted']);
  });

  it('hides credentials wherever they are', async () => {
    const to = jest.fn();
    const { api, mock } = onMock([Log({ to, headers: true, body: true, redact: ['IBAN', /^x-own/i] })]);
    mock.onPost().reply(401, { refreshToken: 'hush-1', detail: 'bad token hush-header' }, { 'X-Auth-Token': 'hush-2' });
    const view = withOptions(api, {
      baseUrl: 'https://me:hush-3@api.test',
      headers: { Authorization: 'Bearer hush-header', 'X-Api-Key': 'hush-4', 'X-Own': 'hush-5', Accept: 'shown' },
      params: { access_token: 'hush-6', user: { password: 'hush-7' }, page: 2 },
    });
    await failure(view.post({ author: 'shown', login: [{ password: 'hush-8' }], iban: 'hush-9' }));
    await failure(withOptions(view, { bodyType: 'form' }).post({ client_secret: 'hush-10' }));
    await failure(withOptions(view, { bodyType: 'multipart' }).post({ token: 'hush-11' }));
    await failure(view.post('hush-12'));

    expect(to).toHaveBeenCalledTimes(4);
    expect(JSON.stringify(to.mock.calls)).not.toContain('hush');
    expect(to.mock.calls[0][1]).toMatchObject({
      url: expect.stringContaining('page=2'),
      requestHeaders: { Accept: 'shown', Authorization: '[redacted]' },
      requestBody: { author: 'shown' },
      responseBody: { detail: 'bad token [redacted]' },
    });
  });

  it('reports a broken log, and the call succeeds', async () => {
    const handleError = jest.fn();
    const to = () => {
      throw new Error('full');
    };
    const { api, mock } = onMock([Log({ to })], { provide: ErrorHandler, useValue: { handleError } });
    mock.onGet().reply(200, 1);
    expect(await value(api.get())).toBe(1);
    expect(handleError).toHaveBeenCalledWith(new Error('full'));
  });
});
