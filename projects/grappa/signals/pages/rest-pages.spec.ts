import { HttpResponse } from '@angular/common/http';
import { ApplicationRef, computed, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { grappaError, make } from '@test/calls';
import { errorsOf } from '@test/compile';
import { feedWith, posts, settle, TAGS } from '@test/feed';
import { expectWarnings } from '@test/warnings';
import { ECHO, OTHER_ORIGIN, serve } from '@test/wire';
import { endpoint, GET, RestClient, Url } from 'ngx-grappa';
import { Authenticate, AuthSession, provideAuth } from 'ngx-grappa/auth';
import { Cached, RestCache } from 'ngx-grappa/policies';
import { pageInfo, restPages } from 'ngx-grappa/signals';
import { EMPTY, Observable, of } from 'rxjs';

const inContext = <T>(fn: () => T) => TestBed.runInInjectionContext(fn);

async function withPages(count: number, ...args: Parameters<typeof feedWith>) {
  const all = await feedWith(...args);
  for (let page = 0; page < count; page++) {
    if (page) all.feed.loadMore();
    await all.answer(posts(2 * page + 1, 2 * page + 2));
  }
  return all;
}

describe('restPages', () => {
  it('loads page after page until next gives none', async () => {
    const { feed, answer, titles, waiting } = await feedWith();
    expect([feed.isLoading(), feed.hasMore(), feed.items()]).toEqual([true, false, []]);
    await answer(posts(1, 2));
    expect([feed.isLoading(), feed.hasMore(), waiting()]).toEqual([false, true, []]);
    feed.loadMore();
    await answer([]);
    feed.loadMore();
    await settle();
    expect([titles(), feed.pages(), feed.hasMore(), waiting()]).toEqual(['p1 p2', [posts(1, 2), []], false, []]);
  });

  it('sends one request for loadMore() twice, and none more for one during the first page', async () => {
    const { feed, answer, mock } = await feedWith();
    feed.loadMore();
    await answer(posts(1));
    feed.loadMore();
    feed.loadMore();
    await settle();
    feed.loadMore();
    await answer(posts(2));
    expect(mock.history.map(({ params }) => params)).toEqual([{}, { after: '1' }]);
  });

  it('drops page 3 when the filter changes, and starts again', async () => {
    const { feed, q, answer, titles, waiting } = await withPages(2);
    feed.loadMore();
    await settle();
    q.set('a');
    expect(titles()).toBe('');
    await settle();
    expect(waiting()).toEqual(['q=a']);
    await answer(posts(9));
    expect([titles(), waiting()]).toEqual(['p9', []]);
  });

  it.each(['a tag', 'reload()'])('reloads three pages in order for %s, and changes once', async (cause) => {
    const { feed, answer, titles, waiting } = await withPages(3, TAGS);
    const seen: string[] = [];
    const watch = computed(() => seen.push(titles()));
    if (cause === 'a tag') TestBed.inject(RestCache).invalidate('posts');
    else feed.reload();
    for (const [query, page] of [
      ['', posts(1, 3)],
      ['after=3', posts(4, 5)],
      ['after=5', posts(6)],
    ] as const) {
      await settle();
      watch();
      expect(waiting()).toEqual([query]);
      await answer(page);
    }
    watch();
    expect(seen).toEqual(['p1 p2 p3 p4 p5 p6', 'p1 p3 p4 p5 p6']);
  });

  it('asks the server for every page on reload(), and follows the tag of a later page', async () => {
    const { feed, answer, waiting } = await withPages(2, [Cached({ tags: [({ after }) => `after ${after}`] })]);
    feed.reload();
    await answer(posts(1, 2));
    await answer(posts(3));
    TestBed.inject(RestCache).invalidate('after 2');
    await settle();
    expect(waiting()).toEqual(['after=2']);
  });

  it('adds the page that was asked for during a reload, and loses no invalidation to loadMore()', async () => {
    const { feed, answer, titles } = await withPages(1, TAGS);
    feed.loadMore();
    TestBed.inject(RestCache).invalidate('posts');
    await answer(posts(2));
    await answer(posts(3));
    feed.reload();
    await answer(posts(4));
    feed.loadMore();
    await answer(posts(5));
    await answer(posts(6));
    expect(titles()).toBe('p4 p5 p6');
  });

  it.each([0, 2])('keeps %i pages when the next fails, and loadMore() tries it again', async (count) => {
    const { feed, answer, waiting } = await withPages(count);
    feed.loadMore();
    await answer(null, 500);
    expect([feed.items().length, feed.error(), feed.isLoading()]).toEqual([
      2 * count,
      expect.objectContaining({ status: 500 }),
      false,
    ]);
    feed.loadMore();
    await settle();
    expect(waiting()).toEqual([count ? 'after=4' : '']);
    await answer(posts(7));
    expect([feed.items().length, feed.error()]).toEqual([2 * count + 1, undefined]);
  });

  it('keeps the whole list when a reload fails halfway, and adds nothing to that old list', async () => {
    const { feed, answer, titles, waiting } = await withPages(2);
    feed.reload();
    await answer(posts(2));
    await answer(null, 500);
    expect([titles(), !!feed.error()]).toEqual(['p1 p2 p3 p4', true]);
    feed.loadMore();
    await settle();
    expect(waiting()).toEqual(['']);
  });

  it('shows an item once that has shifted into the next page', async () => {
    const { feed, answer, titles } = await withPages(1);
    feed.loadMore();
    await answer(posts(2, 3));
    expect(titles()).toBe('p1 p2 p3');
  });

  const wrong = new Error('wrong');
  const throwsOn = (id: number, value: unknown) => {
    if (id === 4) throw wrong;
    return value;
  };
  it.each([
    ['next', { next: (body: any) => throwsOn(body[1].id, body[1].id) }, 'p1 p2 p3 p4'],
    ['key', { key: ({ id }: any) => throwsOn(id, id) }, 'p1 p2 p3 p4'],
    ['items', { items: (body: any) => throwsOn(body[1].id, body) }, 'p1 p2'],
  ])('shows what %s throws as the error, and loses nothing', async (_, options, expected) => {
    const { feed, titles } = await withPages(2, [], options);
    expect([feed.error(), titles()]).toEqual([wrong, expected]);
  });

  it('loses nothing to a next that throws during a reload', async () => {
    const { feed, answer, titles } = await withPages(2, [], { next: (body: any) => body[1].id });
    feed.reload();
    await answer(posts(1));
    expect([feed.error()?.name, titles()]).toEqual(['TypeError', 'p1 p2 p3 p4']);
  });

  it('names a page that is no list, and a call without a value', async () => {
    const { feed, answer } = await feedWith();
    const empty = inContext(() => restPages((): Observable<number[]> => EMPTY, { first: 1, next: () => 2 }));
    await answer({ rows: [] });
    expect([feed.error(), empty.error()]).toEqual([grappaError('declaration', '"items"'), grappaError('aborted')]);
  });

  it('is dropped at sign-out, with a page under way, and starts anew for the next user', async () => {
    const { feed, answer, titles, waiting } = await withPages(0, [Authenticate()], {}, provideAuth());
    const session = TestBed.inject(AuthSession);
    session.set({ accessToken: 'a' });
    await answer(posts(1));
    feed.loadMore();
    await answer(null, 500);
    feed.loadMore();
    await settle();
    session.clear();
    expect(titles()).toBe('');
    await settle();
    expect(waiting()).toEqual([]);
    session.set({ accessToken: 'b' });
    await answer(posts(5));
    expect([titles(), waiting()]).toEqual(['p5', []]);
  });

  it('idles on undefined, takes Promises and offsets, and keeps the app busy for a page', async () => {
    const isOn = signal(false);
    const list = inContext(() =>
      restPages(
        (offset: number) =>
          isOn() ? new Promise<{ rows: number[] }>((done) => setTimeout(done, 5, { rows: [offset] })) : undefined,
        {
          first: 0,
          next: (body, offset) => offset + body.rows.length,
          items: (body) => body.rows,
        },
      ),
    );
    for (const step of [() => list.loadMore(), () => isOn.set(true), () => list.loadMore()]) {
      step();
      await TestBed.inject(ApplicationRef).whenStable();
    }
    expect(list.items()).toEqual([0, 1]);
  });

  it('follows Link headers, and sends no token to another origin', async () => {
    @RestClient('/')
    @Authenticate()
    class Api {
      @GET('', { observe: 'response' }) page(@Url() url: string): Observable<HttpResponse<number[]>> {
        return endpoint(url);
      }
    }
    const second = await serve({ json: [2], headers: { Link: `<${OTHER_ORIGIN}${ECHO}>; rel=next` } });
    const first = await serve({ json: [1], headers: { Link: `<${second.url}?a=b,c>; rel="next"` } });
    const api = make(Api, provideAuth({ token: () => 't' }));
    const list = inContext(() =>
      restPages((url: string) => api.page(url), {
        first: first.url,
        next: (page) => pageInfo(page).next,
        items: ({ body }) => [body!].flat(),
      }),
    );
    for (let page = 0; page < 3; page++) {
      list.loadMore();
      await TestBed.inject(ApplicationRef).whenStable();
    }
    const tokens = await Promise.all([first, second].map(async ({ hits }) => (await hits())[0].headers.authorization));
    const [one, two, echo] = list.items() as any[];
    expect([one, two, list.hasMore()]).toEqual([1, 2, false]);
    expect([...tokens, echo.headers.authorization]).toEqual(['Bearer t', 'Bearer t', undefined]);
  });

  describe('with a next that gives a page again', () => {
    const warnings = expectWarnings();

    it.each([[(page: number) => page], [(page: number) => 3 - page], [(page: number) => ({ after: Number(!page) })]])(
      'ends the list and warns (%#)',
      async (next: any) => {
        const list = inContext(() =>
          restPages((page: unknown) => of([page]), { first: 1, next: (_, page) => next(page) }),
        );
        for (let round = 0; round < 5; round++) await settle().then(list.loadMore);
        expect([list.hasMore(), list.items().length < 3, warnings.length]).toEqual([false, true, 1]);
      },
    );
  });

  it('infers its types, and refuses a wrong patch', () => {
    const start = `import { restMutation, restPages, restResource } from 'ngx-grappa/signals';
      declare const list: (query: { page: number }) => Observable<User[]>;
      declare const find: (cursor?: string) => Observable<{ users: User[]; cursor: string | null }>;
      const feed = restPages((page: number) => list({ page }), { first: 1, next: (body, page) => (body.length ? page + 1 : undefined), key: (user) => user.id });
      const found = restPages(find, { first: undefined, next: (body) => body.cursor, items: (body) => body.users, key: (user) => user.id });
      const one = restResource(() => find());
      const write = (name: string) => list({ page: name.length });`;
    const patching = (code: string) =>
      `${start} restMutation(write, { optimistic: (patch, name) => ${code} }).reset();`;
    const right = [
      'patch(feed, (users) => [{ id: -1, name }, ...users])',
      'patch(found, (users) => users.filter((user) => user.name !== name))',
      'patch(one, (body) => ({ ...body, cursor: name }))',
      'restPages((page) => list({ page }), { first: 1, next: (_, page) => page + 1 })',
      'restPages((cursor: string | null) => list({ page: 1 }), { first: null, next: (users) => users[0].name })',
      'found.pages()[0].cursor?.length ?? feed.items()[0].id',
    ];
    const refused = [
      'patch(feed, (users) => [{ id: name, name }, ...users])',
      'patch(feed, (users) => [{ name }, ...users])',
      'patch(feed, (users) => { users.pop(); })',
      'patch(one, (body) => body.users)',
      'restPages((page: number) => list({ page }), { first: undefined, next: () => 2 })',
      'patch({}, (value) => value)',
      'restPages(find, { first: undefined, next: (body) => body.cursor })',
      'restPages((page: number) => list({ page }), { first: 1, next: () => "2" })',
    ];
    const errors = errorsOf([...right, ...refused].map(patching));
    expect(errors.slice(0, right.length)).toEqual(right.map(() => ''));
    expect(refused.filter((_, index) => !errors[right.length + index])).toEqual([]);
  });
});
