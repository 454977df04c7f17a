import { signal } from '@angular/core';
import { withOptions } from 'ngx-grappa';
import { restMutation } from 'ngx-grappa/signals';
import { lastValueFrom, map, Observable } from 'rxjs';
import { settle } from '../../feed';
import { read } from '../../orders';
import { pass } from '../clock';
import { KEEP, PAUSE, Setup, startApp } from './app';
import { List } from './server';

function rule(name: string, holds: boolean) {
  if (!holds) throw new Error(`Broken: ${name}`);
}

/** Plays the steps, and throws with the name of the first rule that is broken. Gives how many values it has judged. */
export async function play(setup: Setup, taken: any[]) {
  const { api, server, cache, signIn } = startApp(setup);
  /** Whether the library can tell that the user has changed: at once, or when it is next used. */
  const knowsAtOnce = setup.identity === 'session' || setup.scope === 'signal';
  const isShared = setup.scope !== 'none' || !/interceptor/i.test(setup.identity);
  /** The users in the order of their sign-ins. Whatever began at one of them may get that user's data, or a later one's. */
  const users: string[] = [];
  const isOfUserSince = (since: number, list: List) => users.slice(since - 1).includes(list.user);
  const neverApplied = new Set<number>();
  const received: { since: number; list: List }[] = [];
  let [items, judged] = [0, 0];

  const mount = (list: number, form: string) => {
    const input = signal(list);
    const forms: Record<string, (id: number) => Observable<List> | Promise<List>> = {
      call: (id) => api.find(id),
      piped: (id) => api.find(id).pipe(map((all) => all)),
      awaited: async (id) => lastValueFrom(api.shared(await id)),
    };
    const resource = read(() => forms[form](input()), { keepPrevious: list > 0 && form !== 'call' });
    return { input, form, resource, since: users.length, last: undefined as List | undefined, hasSwitched: false };
  };
  let readers: ReturnType<typeof mount>[] = [];
  const receiver = () => {
    const since = users.length;
    return { next: (list?: List) => list && received.push({ since, list }), error: () => {} };
  };

  const actions: Record<string, (step: any, reader?: (typeof readers)[0]) => unknown> = {
    mount: ({ which, form }) => readers.push(mount(which % 2, form)),
    unmount: (_, reader) => (reader?.resource.destroy(), (readers = readers.filter((other) => other !== reader))),
    switch(_, reader) {
      if (!reader) return;
      reader.input.update((list) => 1 - list);
      Object.assign(reader, { last: undefined, hasSwitched: true }, reader.form === 'call' && { since: users.length });
    },
    write({ which, fate, target }, reader) {
      const [item, list] = [++items, reader?.input() ?? which % 2];
      const add = (last: List) => ({ ...last, items: [...last.items.filter((other) => other !== item), item] });
      const resource = reader?.form === 'awaited' ? undefined : reader?.resource;
      restMutation(() => api.add(list, { item, fate }), {
        optimistic: (patch) => {
          const targets: Record<string, any> = { call: api.find(list), endpoint: api.find, resource };
          if (targets[target]) patch<List>(targets[target], add);
        },
        onError: () => fate !== 'lost' && neverApplied.add(item),
      }).run();
    },
    advance: ({ which, failsRead }) => server.advance(which, failsRead),
    invalidate: ({ which }) => cache.invalidate(which > 3 ? api.find : api.find(which % 2)),
    reload: (_, reader) => reader?.resource.reload(),
    subscribe({ which, member }) {
      const call = api[member as 'find'](which % 2);
      call.pipe(map((list) => (list.items.push(-1), list))).subscribe(receiver());
    },
    slowRead({ which }, reader) {
      const fromServer = withOptions(api, { headers: { 'Cache-Control': 'no-cache' } });
      fromServer.find(reader?.input() ?? which % 2).subscribe(receiver());
      server.stall();
    },
    prefetch({ which }) {
      const { next, error } = receiver();
      cache.prefetch(api.find(which % 2), { acceptStale: which > 3 }).then(next, error);
    },
    peek: ({ which }) => receiver().next(cache.peek(api.find(which % 2))),
    pause: () => pass(PAUSE),
    wait: ({ which }) => pass(which * 2000),
    signIn({ which }) {
      // Users come back, and then find what the cache has kept under their name.
      users.push(['ann', 'bob', 'cy'].filter((name) => name !== users.at(-1))[which % 2]);
      signIn(users.at(-1)!, which > 3);
      for (const reader of readers) reader.last = undefined;
    },
  };

  const judge = () => {
    // The first read of a resource may start it.
    for (const { resource } of readers) resource.status();
    for (const { since, list } of received.splice(0)) {
      rule("no subscriber gets another user's value", isOfUserSince(since, list));
      judged++;
    }
    for (const reader of readers) {
      if (!reader.resource.hasValue()) continue;
      const list = reader.resource.value()!;
      rule("no reader sees another user's value", isOfUserSince(knowsAtOnce ? users.length : reader.since, list));
      rule('a failed write leaves no trace', !list.items.some((item) => neverApplied.has(item)));
      rule('no item shows twice, or from a copy', new Set([-1, ...list.items]).size === list.items.length + 1);
      judged++;
      if (reader.resource.status() === 'loading') continue;

      // Where two requests have overlapped, only their order is known, and not that of the server's work.
      const { last = list } = reader;
      const isExact = reader.form === 'call' && knowsAtOnce && list.time - last.time < (setup.ttl || 5000);
      const isNewer = list.version >= last.version || (!isExact && list.askedAt > last.askedAt);
      rule('no answer replaces a newer one', isNewer || list.user !== last.user || !isShared);
      reader.last = list;
      const peers = readers.filter((other) => other.form === 'call' && other.input() === reader.input());
      const isAlike = ({ resource }: typeof reader) => !resource.hasValue() || resource.value() === list;
      rule('readers of one query never differ', reader.form !== 'call' || peers.every(isAlike));
    }
  };

  actions['signIn']({ which: 0 });
  for (const one of taken) {
    await actions[one.kind](one, readers[one.which % readers.length]);
    judge();
    await settle();
    judge();
  }
  // A write from outside Live may reload its readers as late as `ttl` after the last one.
  const isQuiet = async () => {
    for (const ms of [PAUSE, PAUSE, setup.ttl, PAUSE]) if (!server.open.length) await pass(ms).then(settle);
    return !server.open.length;
  };
  for (let round = 0; !(await isQuiet()); round++) {
    rule('the requests come to an end', round < 500);
    server.advance(0);
    await settle();
    judge();
  }

  for (const { input, form, resource } of readers) {
    rule('no reader is left loading', !resource.isLoading());
    if (resource.error() || resource.reloadError() || form === 'awaited') continue;
    const { user, items: shown } = resource.value()!;
    // Nothing tells of a new user whom only an interceptor or a plain variable names, until something is sent.
    const isTold = knowsAtOnce || (/cookie/i.test(setup.identity) && setup.scope === 'none');
    if (!isTold && user !== users.at(-1)) continue;
    const isRight = user === users.at(-1) && `${shown}` === `${server.list(user, input()).items}`;
    rule("once all is quiet, each reader shows the server's state", resource.status() === 'resolved' && isRight);
  }
  for (const { resource } of readers) resource.destroy();
  await pass(KEEP);
  // What `Cached` keeps goes when the cache is next used.
  cache.peek(api.find(0));
  await pass(PAUSE);
  rule('nothing is left after keep', !server.open.length && !cache.store.entries.size && !jest.getTimerCount());
  return judged;
}
