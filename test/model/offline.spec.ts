import fc from 'fast-check';
import { watch } from '../calls';
import { newBrowser, pass, setOnLine, step, stored, useBrowser } from '../offline/browser';
import { Fate, Note, NotesServer } from '../offline/server';
import { startTab, Tab } from '../offline/tabs';
import { MODEL_SETTINGS } from './settings';

useBrowser();

const USERS = ['ann', 'bob'];
const index = fc.nat(5);
const fate = fc.constantFrom<Fate>('served', 'served', 'served', 'served', 'lost', 'unanswered', 422, 401, 503, 500);
const action = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.record({
      do: fc.constantFrom('create', 'createOnce', 'update', 'update'),
      tab: index,
      note: index,
      leaves: fc.boolean(),
    }),
  },
  // A write with its answer, so that a few steps can leave much behind.
  {
    weight: 6,
    arbitrary: fc.record({
      do: fc.constantFrom('create', 'update', 'update'),
      tab: fc.constant(0),
      note: fc.nat(1),
      leaves: fc.constant(true),
      fateOfIt: fc.constantFrom<Fate>('served', 422),
    }),
  },
  { weight: 7, arbitrary: fc.record({ do: fc.constant('answer'), fate }) },
  { weight: 2, arbitrary: fc.record({ do: fc.constantFrom('open', 'close'), tab: index }) },
  { weight: 1, arbitrary: fc.record({ do: fc.constant('signIn'), tab: index, user: fc.constantFrom(...USERS) }) },
  { weight: 1, arbitrary: fc.record({ do: fc.constant('network'), isUp: fc.boolean(), isKnown: fc.boolean() }) },
  { weight: 3, arbitrary: fc.record({ do: fc.constant('retry'), tab: index, note: index }) },
  { weight: 2, arbitrary: fc.record({ do: fc.constant('wait') }) },
);
/** The next action comes after this many turns of the store, and so may fall into the middle of this one. */
const steps = fc.array(fc.tuple(action, fc.constantFrom(0, 2, 5, 9, 14, 20, 30, Infinity, Infinity)), {
  minLength: 8,
  maxLength: 30,
});

interface Write {
  readonly title: string;
  readonly user: string;
  readonly call: ReturnType<typeof watch>;
  readonly tab: Tab;
  /** The store has had it. A page that closes within that moment has told its caller nothing. */
  wasStored?: boolean;
}

class Play {
  readonly server = new NotesServer();
  readonly writes: Write[] = [];
  tabs: { tab: Tab; list: ReturnType<Tab['read']> }[] = [];
  /** The titles of the writes that the server has applied, in order. */
  readonly applied: { title: string; url: string; user: string }[] = [];
  private readonly ids: Record<string, unknown[]> = { ann: [1], bob: [1] };

  constructor() {
    Object.assign(globalThis, { fetch: this.server.fetch });
    const handle = this.server.handle.bind(this.server);
    // Reads are answered at once, and writes by a step.
    this.server.handle = (request) => (
      (this.server.usualFate = request.method === 'GET' ? 'served' : 'held'),
      handle(request)
    );
  }

  async open() {
    const tab = await startTab(this.server);
    this.tabs.push({ tab, list: tab.read(() => tab.api.list()) });
  }

  async take(next: any) {
    const { server } = this;
    if (!this.tabs.length) await this.open();
    const { tab } = this.tabs[(next.tab ?? 0) % this.tabs.length];
    if (next.do === 'answer') this.answer(next.fate);
    else if (next.do === 'open') await this.open();
    else if (next.do === 'close') this.close(tab);
    else if (next.do === 'wait') await pass(3000);
    else if (next.do === 'signIn') await this.signIn(tab, next.user);
    else if (next.do === 'retry') {
      // What is unsure may be applied twice by the user's own choice.
      const entry = tab.outbox.failed().filter(({ reason }) => reason === 'refused')[next.note % 2];
      if (entry) void tab.outbox.retry(entry.id);
    } else if (next.do === 'network') {
      server.isUp = next.isUp;
      setOnLine(next.isUp || !next.isKnown);
    } else this.write(tab, next);
    if (!next.fateOfIt) return;
    await pass();
    this.answer(next.fateOfIt);
  }

  answer(given: Fate) {
    const received = this.server.writes.find(({ isOver }) => !isOver);
    received?.end(given);
    if (received?.isApplied)
      this.applied.push({ title: received.request.body.title, url: received.line, user: received.user });
  }

  /** The cookie changes with the answer to the sign-in, which one tab hears of. */
  async signIn(tab: Tab, user: string) {
    await pass();
    tab.user.set(null);
    await pass();
    tab.user.set((this.server.cookie = user));
  }

  close(tab: Tab) {
    // A request that the tab has sent reaches the server now, or never.
    const isSender = this.server.writes.some(({ isOver }) => !isOver);
    if (isSender) this.answer(this.writes.length % 2 ? 'unanswered' : 'lost');
    tab.close();
    this.tabs = this.tabs.filter((one) => one.tab !== tab);
  }

  /** Each user in turn has a tab, a network and a server that answers. */
  async calmDown() {
    const ends: { user: string; failed: string[]; waiting: number; shown: unknown[]; notes: Note[] }[] = [];
    this.server.isUp = true;
    setOnLine(true);
    for (const user of USERS) {
      await this.open();
      await this.signIn(this.tabs.at(-1)!.tab, user);
      for (const { tab } of this.tabs) tab.user.set(user);
      const { outbox } = this.tabs.at(-1)!.tab;
      for (let round = 0; round < 200; round++) {
        await pass();
        if (this.server.writes.some(({ isOver }) => !isOver)) this.answer('served');
        else if (outbox.waiting().length) await pass(2000);
        else break;
      }
      await pass(3000);
      const shown = this.tabs.map(({ list }) => list.value());
      const failed = outbox.failed().map(({ args }) => args.at(-1).title);
      ends.push({ user, failed, waiting: outbox.waiting().length, shown, notes: this.server.notesOf(user) });
    }
    for (const { tab } of this.tabs) tab.close();
    return ends;
  }

  private write(tab: Tab, { do: member, note, leaves }: any) {
    const user = tab.user()!;
    const title = `${user} ${this.writes.length}`;
    const ids = this.ids[user];
    const id =
      member === 'update'
        ? ids[note % ids.length]
        : ids[ids.push(tab.outbox.tempId(note % 2 ? 'number' : undefined!)) - 1];
    const call = watch(
      member === 'update' ? tab.api.update(id, { title }) : tab.api[member as 'create']({ id, title }),
    );
    if (leaves) call.leave();
    this.writes.push({ title, user, call, tab });
  }
}

async function play(hasLocks: boolean, taken: readonly [unknown, number][]) {
  jest.clearAllTimers();
  newBrowser({ hasLocks });
  const game = new Play();
  const put = IDBObjectStore.prototype.put;
  const spy = jest.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (
    this: IDBObjectStore,
    value,
    key,
  ) {
    const write = game.writes.find(({ title }) => title === value.args?.at(-1).title);
    if (write) write.wasStored = true;
    return put.call(this, value, key);
  });
  try {
    for (const [next, turns] of taken) {
      await game.take(next);
      await (turns < Infinity ? step(turns) : pass());
    }
    return { ...game, ends: await game.calmDown(), left: await stored('writes') };
  } finally {
    spy.mockRestore();
    for (const { tab } of game.tabs) tab.close();
  }
}

const numberOf = (title: string) => Number(title.split(' ')[1]);

it('through any order of writes, tabs, faults and sign-ins, the outbox keeps its promises', async () => {
  const seen = { applied: 0, failed: 0, repeated: 0 };
  const property = fc.asyncProperty(fc.boolean(), steps, async (hasLocks, taken) => {
    const { server, writes, applied, ends, left } = await play(hasLocks, taken);
    const failed = ends.flatMap((end) => end.failed);

    for (const { title, call, wasStored } of writes) {
      const times = applied.filter((one) => one.title === title);
      // It is applied, or set aside, or its caller has heard of its refusal.
      const isAccountedFor = times.length > 0 || failed.includes(title) || !!call.error;
      if (wasStored || call.values.length) expect({ title, isAccountedFor }).toEqual({ title, isAccountedFor: true });
      if (times[0]?.url.startsWith('POST')) expect(times).toHaveLength(1);
    }
    for (const { line, request, user } of server.writes) {
      expect(request.body.title.split(' ')[0]).toBe(user);
      expect(line + JSON.stringify(request.body)).not.toMatch(/tmp-|-8999/);
    }
    for (const target of new Set(
      applied.filter(({ url }) => url.startsWith('PUT')).map(({ url, user }) => url + user),
    )) {
      const order = applied.filter(({ url, user }) => url + user === target).map(({ title }) => title);
      // Two tabs that write within the same moment have no order.
      for (const { tab } of writes) {
        const own = order.map(numberOf).filter((number) => writes[number].tab === tab);
        expect(own).toEqual([...own].sort((a, b) => a - b));
      }
    }
    for (const { waiting, shown, notes } of ends) expect([waiting, shown]).toEqual([0, shown.map(() => notes)]);
    expect(left).toHaveLength(failed.length);

    seen.applied += applied.length;
    seen.failed += failed.length;
    seen.repeated += server.writes.length - new Set(server.writes.map(({ request }) => request.body.title)).size;
  });
  await fc.assert(property, { ...MODEL_SETTINGS, endOnFailure: true });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(MODEL_SETTINGS.numRuns / 10);
}, 1_800_000);
