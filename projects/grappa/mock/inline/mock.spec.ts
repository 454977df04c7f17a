import { HttpContext } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { withOptions } from 'ngx-grappa';
import { Mock, MOCK_OPTIONS, MockApi, provideGrappaMock } from 'ngx-grappa/mock';
import { value } from '@test/calls';
import { clientWith } from '@test/client-with';
import { serve } from '@test/wire';

async function setUp(...given: Parameters<typeof Mock>) {
  const api = clientWith({ baseUrl: (await serve({ json: 'real' })).url, use: [Mock(...given)] }, provideGrappaMock());
  return { api, get: (id = 1) => value(api.get(id)), mock: TestBed.inject(MockApi) };
}

describe('Mock', () => {
  it('is inert unless the mock is provided', async () => {
    expect(await value(clientWith({ baseUrl: (await serve({ json: 'real' })).url, use: [Mock('mock')] }).get())).toBe(
      'real',
    );
  });

  it('answers with its handler', async () => {
    expect(await (await setUp(({ args, pathParams }) => [args, pathParams])).get(7)).toEqual([[7], { 0: '7' }]);
  });

  it('has scenarios, for all requests or for one', async () => {
    const { api, get, mock } = await setUp({ default: 'default', empty: () => [], none: null });
    expect(
      await value(withOptions(api, { context: new HttpContext().set(MOCK_OPTIONS, { scenario: 'none' }) }).get()),
    ).toBeNull();
    const under = (name?: string) => (mock.scenario(name), get());
    expect([await under('empty'), await under('constructor'), await under()]).toEqual([[], 'default', 'default']);
  });

  it('gives way to a route, and then to the real server, once it is used up', async () => {
    const { get, mock } = await setUp('mock', { count: 1 });
    mock.onAny().replyOnce(200, 'route');
    expect([await get(), await get(), await get()]).toEqual(['mock', 'route', 'real']);
  });

  it('obeys on, condition and signal', async () => {
    const controller = new AbortController();
    let on = false;
    const { get } = await setUp('mock', {
      on: () => on,
      condition: ({ args }) => args[0] === 1,
      signal: controller.signal,
    });
    expect(await get()).toBe('real');
    on = true;
    expect([await get(), await get(2)]).toEqual(['mock', 'real']);
    controller.abort();
    expect(await get()).toBe('real');
  });
});
