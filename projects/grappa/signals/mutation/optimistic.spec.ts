import { Injector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Feature } from 'ngx-grappa';
import { restMutation, restResource } from 'ngx-grappa/signals';
import { failure, grappaError } from '@test/calls';
import { feedWith, posts, settle, TAGS } from '@test/feed';
import { AsyncSubject, of, Subject } from 'rxjs';

const SAVED = { id: 9, title: 'new' };

async function loadedFeed(use: Feature[] = []) {
  const all = await feedWith(use);
  await all.answer(posts(1, 2));
  return all;
}

describe('an optimistic change to pages', () => {
  it('shows at once, and stays after the success until data arrives that was asked for later', async () => {
    const { feed, add, answer, titles, waiting } = await loadedFeed();
    add.run('new');
    expect(titles()).toBe('new p1 p2');
    await answer(SAVED, 201, 'POST');
    expect([titles(), feed.pages(), waiting()]).toEqual(['new p1 p2', [posts(1, 2)], []]);
    feed.reload();
    await answer([SAVED, ...posts(1)]);
    expect(feed.items()).toEqual([SAVED, ...posts(1)]);
  });

  it('needs one reload with tags, and stays while that loads and when it fails', async () => {
    const { add, answer, titles, mock } = await loadedFeed(TAGS);
    add.run('new');
    await answer(SAVED, 201, 'POST');
    expect(titles()).toBe('new p1 p2');
    await answer(null, 500);
    expect([titles(), mock.history.get.length]).toEqual(['new p1 p2', 2]);
  });

  it('alone goes when the first of three writes fails', async () => {
    const { add, remove, answer, titles } = await loadedFeed();
    add.run('a');
    add.run('b');
    remove.run(1);
    expect(titles()).toBe('b a p2');
    await answer(null, 409, 'POST');
    expect(titles()).toBe('b p2');
  });

  it('holds back a page that lands while it is pending, and shows that page if all writes fail', async () => {
    const { feed, add, remove, answer, titles, waiting } = await loadedFeed();
    add.run('new');
    remove.run(1);
    feed.loadMore();
    await answer(posts(3));
    expect(titles()).toBe('new p2');
    await answer(null, 422, 'POST');
    await answer(null, 422, 'DELETE');
    expect([titles(), waiting()]).toEqual(['p1 p2 p3', []]);
  });

  it.each([
    ['a reload', 201],
    ['a page', 201],
    ['a reload', 500],
  ])('does not show twice when %s holds the write already, which then gives %i', async (what, status) => {
    const { feed, add, answer, titles, waiting } = await loadedFeed();
    add.run(' New');
    if (what === 'a page') feed.loadMore();
    else feed.reload();
    await answer(what === 'a page' ? [SAVED] : [SAVED, ...posts(1, 2)]);
    expect([titles(), feed.isLoading()]).toEqual([' New p1 p2', true]);
    await answer(SAVED, status, 'POST');
    if (status === 201) {
      expect(titles()).toBe(' New p1 p2');
      await answer([SAVED, ...posts(1, 2)]);
      if (what === 'a page') await answer([]);
    }
    expect([titles(), waiting(), feed.isLoading()]).toEqual(['new p1 p2', [], false]);
  });

  it('is none to the next search', async () => {
    const { q, add, answer, titles } = await loadedFeed();
    add.run('new');
    q.set('p');
    await answer(posts(2));
    expect(titles()).toBe('p2');
  });

  it.each([[posts(1)], [[SAVED, ...posts(1)]]])(
    'holds back a first page that it did not wait for (%#)',
    async (page) => {
      const { add, answer, titles } = await feedWith();
      add.run('new');
      await answer(page);
      expect(titles()).toBe('new');
      await answer(SAVED, 201, 'POST');
      await answer([SAVED, ...posts(1)]);
      expect(titles()).toBe('new p1');
    },
  );

  it("cannot reach the server's data by changing its list in place", async () => {
    const { feed, titles } = await loadedFeed();
    const write = new Subject();
    restMutation(() => write, { optimistic: (patch) => patch(feed, (items) => items.reverse()) }).run();
    expect(titles()).toBe('p2 p1');
    write.error(new Error());
    expect(titles()).toBe('p1 p2');
  });

  it('that throws at once fails the run, which sends nothing and leaves no other change', async () => {
    const { feed, titles } = await loadedFeed();
    const send = jest.fn(() => of(1));
    const write = restMutation(send, {
      optimistic: (patch) => [patch(feed, () => []), patch(feed, () => JSON.parse('{'))],
    });
    expect((await failure(write.run())).name).toBe('SyntaxError');
    expect([write.error()?.name, titles(), send.mock.calls]).toEqual(['SyntaxError', 'p1 p2', []]);
    const astray = restMutation(send, { optimistic: (patch) => patch({ ...signal(1) } as any, (all) => all) });
    expect(await failure(astray.run())).toEqual(grappaError('argument', 'no restResource'));
  });

  it('that throws once an earlier change is gone becomes the error, and the data stays', async () => {
    const { feed, add, answer, titles } = await loadedFeed();
    const write = restMutation(() => new Subject(), {
      optimistic: (patch) => patch(feed, (items) => [{ ...items[2], id: items[2].id }]),
    });
    add.run('new');
    write.run();
    await answer(null, 422, 'POST');
    expect([write.error()?.name, feed.error()?.name, titles()]).toEqual(['TypeError', 'TypeError', 'p1 p2']);
  });
});

describe('an optimistic change to a resource', () => {
  async function setUp(options = {}) {
    const id = signal(1);
    const reads: AsyncSubject<{ likes: number }>[] = [];
    const writes: AsyncSubject<unknown>[] = [];
    const start = <T>(list: AsyncSubject<T>[]) => list[list.push(new AsyncSubject<T>()) - 1];
    const end = <T>(call: AsyncSubject<T>, value: T) => (call.next(value), call.complete(), settle());
    const post = restResource(() => (id(), start(reads)), { injector: TestBed.inject(Injector), ...options });
    const like = restMutation(() => start(writes), {
      optimistic: (patch) => patch(post, ({ likes }) => ({ likes: likes + 1 })),
    });
    const read = async (likes: number) => (await settle(), end(reads.at(-1)!, { likes }));
    await read(5);
    return {
      id,
      post,
      like,
      reads,
      writes,
      read,
      succeed: () => end(writes.shift()!, 'ok'),
      likes: () => post.value()?.likes,
    };
  }

  it('counts once, whether or not a reload has seen it', async () => {
    const { post, like, read, succeed, likes } = await setUp();
    like.run();
    post.reload();
    await read(6);
    expect(likes()).toBe(6);
    await succeed();
    expect([likes(), post.status()]).toEqual([6, 'reloading']);
    await read(7);
    expect([likes(), post.status()]).toEqual([7, 'resolved']);
  });

  it('asks once more after a reload that began just before the write was done, and not again if that fails', async () => {
    const { post, like, read, reads, succeed, likes } = await setUp();
    like.run();
    post.reload();
    await settle();
    await succeed();
    await read(6);
    reads[2].error(new Error());
    await settle();
    expect([likes(), reads.length]).toEqual([6, 3]);
  });

  it('stays with the value that keepPrevious shows, and is none to the next', async () => {
    const { id, like, read, likes } = await setUp({ keepPrevious: true });
    like.run();
    id.set(2);
    await settle();
    expect(likes()).toBe(6);
    await read(20);
    expect(likes()).toBe(20);
  });

  it('is not baked in by update() while it can still fail', async () => {
    const { post, like, writes, succeed, likes } = await setUp();
    like.run();
    like.run();
    await succeed();
    post.update((last) => ({ likes: last!.likes * 10 }));
    expect(likes()).toBe(61);
    writes[0].error(new Error());
    expect([likes(), post.hasValue(), post.snapshot()]).toEqual([60, true, { status: 'local', value: { likes: 60 } }]);
  });

  it('goes on through reset(), which clears the signals', async () => {
    const { like, writes, succeed, likes } = await setUp();
    like.run();
    writes.shift()!.error(new Error());
    like.reset();
    expect([like.status(), like.error()]).toEqual(['idle', undefined]);
    const result = like.run();
    like.reset();
    expect([like.status(), like.pending(), likes()]).toEqual(['idle', true, 6]);
    await succeed();
    expect([await result, like.status(), like.value(), like.pending()]).toEqual(['ok', 'idle', undefined, false]);
    like.run();
    expect(like.status()).toBe('pending');
  });
});
