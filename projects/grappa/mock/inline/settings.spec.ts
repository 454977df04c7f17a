import { TestBed } from '@angular/core/testing';
import { failure, make, value } from '@test/calls';
import { onMock } from '@test/timed';
import { expectWarnings } from '@test/warnings';
import { GET } from 'ngx-grappa';
import { Mock, MockApi, provideGrappaMock } from 'ngx-grappa/mock';
import { Observable } from 'rxjs';

const warnings = expectWarnings();

function under(settings: Parameters<typeof Mock.settings>[0], own?: typeof settings) {
  @Mock.settings(settings)
  class Api {
    @GET('/a/{0}') @Mock('a') a!: (id: number) => Observable<string>;
    @GET('/b/{0}') @Mock('b', own) b!: (id: number) => Observable<string>;
  }
  const api = make(Api, provideGrappaMock());
  TestBed.inject(MockApi).onAny().reply(200, '-');
  return async () => {
    let answers = '';
    for (const call of [api.a(1), api.a(2), api.b(1), api.b(2)]) answers += await value(call);
    return answers;
  };
}

it.each([
  [{}, undefined, 'aabb'],
  [{ on: false }, undefined, '----'],
  [{ on: () => false }, { on: true }, '--bb'],
  [{ on: false }, { on: undefined, count: 1 }, '----'],
  [{ count: 1 }, undefined, 'a-b-'],
  [{ condition: ({ args }: any) => args[0] === 2 }, { count: 5 }, '-a-b'],
])("gives a class's settings to each of its mocks, whose own win one by one (%#)", async (settings, own, answers) => {
  expect(await under(settings, own)()).toBe(answers);
});

it('turns all off with one signal', async () => {
  const aborter = new AbortController();
  const run = under({ signal: aborter.signal });
  expect(await run()).toBe('aabb');
  aborter.abort();
  expect(await run()).toBe('----');
});

it('refuses what is no setting', async () => {
  expect((await failure(onMock([Mock.settings({ enabled: false } as any)]).api.get())).message).toContain('no setting');
});

it('warns when settings are given as the body of a class, and answers with that body', async () => {
  expect(await value(onMock([Mock({ on: false })]).api.get())).toEqual({ on: false });
  expect(await value(onMock([Mock({ count: 3 })]).api.get())).toEqual({ count: 3 });
  expect(warnings).toEqual([expect.stringContaining('write Mock.settings()')]);
});
