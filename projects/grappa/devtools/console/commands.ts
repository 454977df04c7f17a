import { MAX_DELAY } from 'ngx-grappa/internal';
import { addRule } from '../state/mocks';
import { describe, isDelay, refuse, Rule, toRule, urlOf } from '../state/rule';
import { readSnapshot, writeSnapshot } from '../state/snapshot';
import { EMPTY } from '../state/store';
import { Devtools } from './devtools';
import { Edit, edited, preparedLike } from './edit-prepared';
import { HELP } from './help';
import { RouteCommands, routeCommands, Statuses } from './route-commands';

type Url = string | RegExp;
type Overrides = Partial<Pick<Rule, 'status' | 'headers' | 'delay' | 'times'>> & { group?: string; data?: unknown };

/** The object behind `window.grappaMock`. */
export function commandsOf(devtools: Devtools, statuses: Statuses): object {
  const { store, catalog } = devtools;

  const add = (given: object): string => {
    const rule = addRule(store, given);
    return `${describe(rule)}${store.state.enabled ? '' : '. Mocking is off: call grappaMock.enable().'}`;
  };
  const addEdited = async (given: object, edit: Edit): Promise<string> => {
    const typed = toRule({ ...given, body: undefined }, 'the mock');
    const prepared = await preparedLike(typed, catalog, devtools.settings.baseUrl);
    const headers = prepared.headers || typed.headers ? { ...prepared.headers, ...typed.headers } : undefined;
    return add({ ...typed, headers, body: await edited(prepared, edit) });
  };
  const addReply = (given: { body?: unknown }): string | Promise<string> =>
    typeof given.body === 'function' ? addEdited(given, given.body as Edit) : add(given);
  const verb =
    (method: string) =>
    (url: Url, nth?: number): RouteCommands =>
      routeCommands({ method, url, nth }, statuses, addReply);
  /** What `prepared()` last showed. */
  let listed: Awaited<ReturnType<typeof catalog.all>> | undefined;
  const listedAt = async (index: number): Promise<Rule> =>
    (listed ?? (await catalog.all()))[index]?.rule ??
    refuse(`there is no prepared mock ${index}. grappaMock.prepared() lists them.`);
  const enable = async (): Promise<string> => ((await devtools.enable()) ? 'Mocking is on.' : 'Mocking is not on.');
  const apply = (snapshot: unknown): Promise<string> => {
    store.change(readSnapshot(snapshot));
    return enable();
  };

  return {
    get: verb('GET'),
    post: verb('POST'),
    put: verb('PUT'),
    patch: verb('PATCH'),
    delete: verb('DELETE'),
    enable,
    async panel(): Promise<string> {
      if (!store.state.enabled) await devtools.enable();
      await devtools.openPanel();
      return 'The panel is open, and mocking is on.';
    },
    disable(): string {
      store.change({ enabled: false });
      return 'Mocking is off.';
    },
    list: (): object[] => table(store.state.mocks),
    help: (): void => console.info(HELP),

    setDelay(ms: unknown = 0): void {
      if (!isDelay(ms)) refuse(`the delay has to be milliseconds, from 0 to ${MAX_DELAY}.`);
      store.change({ delay: ms });
    },

    clear(which: Url | number, method?: string): void {
      const { mocks } = store.state;
      const isMeant = (rule: Rule, index: number): boolean =>
        (typeof which === 'number' ? index === which : `${urlOf(rule)}` === `${which}`) &&
        (method?.toUpperCase() ?? rule.method) === rule.method;
      if (!mocks.some(isMeant)) {
        refuse(`there is no mock ${method ? `${method} ` : ''}${which}. grappaMock.list() shows them.`);
      }
      store.change({ mocks: mocks.filter((rule, index) => !isMeant(rule, index)) });
    },

    clearAll: (everything = false): void => store.change(everything ? EMPTY : { mocks: [], paused: [], slowed: [] }),

    async prepared(search = ''): Promise<object[]> {
      const entries = (await catalog.all()).filter(({ group, rule }) =>
        `${group} ${describe(rule)}`.toLowerCase().includes(`${search}`.toLowerCase()),
      );
      listed = entries;
      return table(entries.map(({ group, rule }) => ({ group, ...rule })));
    },

    async apply(name: string | number, { group, data, ...overrides }: Overrides = {}): Promise<string> {
      const prepared = typeof name === 'number' ? await listedAt(name) : await catalog.find(name, group);
      const body = typeof data === 'function' ? await edited(prepared, data as Edit) : data;
      const given = Object.entries({ ...overrides, body }).filter(([, value]) => value !== undefined);
      return add({ ...prepared, ...Object.fromEntries(given) });
    },

    snapshot(toClipboard = false): string | Promise<string> {
      const text = writeSnapshot(store.state);
      return toClipboard
        ? clipboard((board) => board.writeText(text), 'copy(grappaMock.snapshot())').then(() => text)
        : text;
    },

    applySnapshot: (given: unknown): Promise<string> =>
      given === true
        ? clipboard((board) => board.readText(), 'grappaMock.applySnapshot(<paste>)').then(apply)
        : apply(given),
  };
}

/** Prints rules, and gives copies, so that editing one in the console cannot bypass the checks. */
function table(rules: readonly Rule[]): object[] {
  const rows = rules.map((rule) => ({ ...JSON.parse(JSON.stringify(rule)), url: urlOf(rule) }));
  console.table(rows);
  return rows;
}

async function clipboard<T>(use: (board: Clipboard) => Promise<T>, instead: string): Promise<T> {
  try {
    return await use(navigator.clipboard);
  } catch {
    return refuse(`the clipboard needs HTTPS, permission and focus on the page. Write ${instead} instead.`);
  }
}
