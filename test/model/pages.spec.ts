import fc from 'fast-check';
import { feedWith, Post, settle, TAGS } from '../feed';
import { MODEL_SETTINGS } from './settings';

const PAGE = 3;
const pick = fc.nat(7);
const STEP = fc.oneof(
  { weight: 3, arbitrary: fc.record({ kind: fc.constant('process'), pick }) },
  { weight: 6, arbitrary: fc.record({ kind: fc.constant('answer'), pick }) },
  {
    weight: 7,
    arbitrary: fc.record({
      kind: fc.constantFrom('more', 'more', 'add', 'add', 'remove', 'reload', 'filter', 'fail'),
      pick,
    }),
  },
);
const SCENARIO = fc.record({
  hasTags: fc.boolean(),
  steps: fc.array(fc.record({ step: STEP, settles: fc.nat(3) }), { maxLength: 50, size: 'max' }),
});

/** Newest first, with a cursor. It handles a request at one moment, and the answer arrives at a later one. */
class Server {
  rows: Post[] = Array.from({ length: 10 }, (_, index) => ({
    id: 10 - index,
    title: `${'ab'[index % 2]}${10 - index}`,
  }));
  private lastId = 10;
  private readonly replies = new Map<object, unknown>();

  matching = (q = '') => this.rows.filter(({ title }) => title.startsWith(q));
  hasHandled = (request: object) => this.replies.has(request);

  handle(request: any) {
    if (!this.replies.has(request)) this.replies.set(request, this.replyTo(request));
    return this.replies.get(request);
  }

  private replyTo({ method, url, params, body }: any) {
    if (method === 'GET')
      return this.matching(params.q)
        .filter(({ id }) => id < (params.after ?? Infinity))
        .slice(0, PAGE);
    if (method === 'POST') this.rows = [{ id: ++this.lastId, title: body.title }, ...this.rows];
    else this.rows = this.rows.filter(({ id }) => !url.endsWith(`/${id}`));
    return {};
  }
}

async function play({ hasTags, steps }: typeof SCENARIO extends fc.Arbitrary<infer T> ? T : never) {
  const { feed, add, remove, q, mock } = await feedWith(hasTags ? TAGS : []);
  const server = new Server();
  /** What this search has to show, and not to show, for the writes that have not failed. */
  let added = new Set<string>();
  let removed = new Set<string>();
  let count = 0;
  const titles = () => feed.items().map(({ title }) => title);

  const act = ({ kind, pick }: { kind: string; pick: number }) => {
    const request = mock.pending[pick % mock.pending.length];
    const saved = feed.items().filter(({ id }) => id > 0);
    const victim = saved[pick % saved.length];
    if (kind === 'more') feed.loadMore();
    if (kind === 'reload') feed.reload();
    if (kind === 'process' && request) server.handle(request);
    if (kind === 'answer') request?.respond(200, server.handle(request));
    if (kind === 'fail' && request && (request.method === 'GET' || !server.hasHandled(request))) {
      added.delete(request.body?.title);
      for (const { id, title } of server.rows) if (request.url.endsWith(`/${id}`)) removed.delete(title);
      request.respond(request.method === 'GET' ? 500 : 409);
    }
    if (kind === 'filter') {
      q.set(q() === 'a' ? 'b' : 'a');
      [added, removed] = [new Set(), new Set()];
    }
    if (kind === 'add') {
      const title = `${q() ?? 'a'}new${count++}`;
      added.add(title);
      add.run(title);
    }
    if (kind === 'remove' && victim) {
      added.delete(victim.title);
      removed.add(victim.title);
      remove.run(victim.id);
    }
  };
  const check = () => {
    const shown = titles();
    expect(shown).toEqual([...new Set(shown)]);
    expect(shown.filter((title) => removed.has(title))).toEqual([]);
    // Only newer ones can push an added item off the loaded pages.
    if (count <= PAGE) expect([...added].filter((title) => !shown.includes(title))).toEqual([]);
  };
  const answerAll = async () => {
    for (await settle(); mock.pending.length; await settle()) {
      act({ kind: 'answer', pick: 0 });
      check();
    }
  };

  for (const { step, settles } of steps) {
    act(step);
    if (settles) await settle();
    check();
  }
  await answerAll();
  // Without tags, nothing tells the list of a write. And after a failure, the user tries again.
  if (!hasTags || feed.error()) feed.reload();
  await answerAll();
  expect(feed.isLoading()).toBe(false);
  expect(feed.items()).toEqual(server.matching(q()).slice(0, PAGE * feed.pages().length));
}

it('shows no item twice, none that vanishes to come back, and in the end what the server has', () =>
  fc.assert(fc.asyncProperty(SCENARIO, play), MODEL_SETTINGS));
