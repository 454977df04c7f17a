import { compilePath, PathParams } from '../match/url-pattern';
import { Loose, refuse } from '../refuse';
import { reply, Reply } from '../reply/reply';
import { Incoming } from '../request/incoming';
import { MockRequest } from '../request/mock-request';
import { RouteTable } from '../routes/tables';
import { Action, afterOwn, fieldsOf, notFound, presetFor } from './actions';
import { copyOf, isItem, Item } from './item';
import { patched, withJsonPatch } from './patch';
import { checkSeed, collectionOf, Shelf } from './shelf';

/**
 * What a collection starts with, and how it differs from a plain store.
 *
 * @example
 * const options: CollectionOptions<User> = { seed: [user], list: (items) => ({ items, total: items.length }) };
 */
export interface CollectionOptions<T = Loose> {
  /** The property that an item's URL has. @default 'id' */
  key?: string;
  /** The items at the start. Under a path with variables, a function can give each list its own. */
  seed?: readonly T[] | ((pathParams: Loose) => readonly T[]);
  /** Gives the fields that the server adds to a new item, or a `reply()` that refuses it. */
  create?: (body: Loose, request: MockRequest) => object | PromiseLike<object>;
  /** May give a `reply()` that refuses to delete the item. */
  remove?: (item: T, request: MockRequest) => unknown;
  /** Gives the body for the list, such as one page of it, or a `reply()`. It gets copies of the items. */
  list?: (items: T[], request: MockRequest) => unknown;
}

const OPTIONS = ['key', 'seed', 'create', 'remove', 'list'];

/**
 * Makes the routes of a list that remembers writes: GET and POST on `path`, and GET, PUT, PATCH and DELETE on each item.
 * Each fake or test bed has its own items, and any other route of yours goes before these.
 *
 * @remarks
 * New keys are numbers that count up. If the seed has keys of text, they are UUIDs that count up. A POST keeps a key
 * of its own if that is free.
 *
 * A path with variables, such as `/orders/:id/notes`, has a list for each order. There `seed` may be a function of
 * the path variables. `items('/orders/7/notes')` gives copies of what one list holds.
 *
 * @example
 * provideGrappaMock({ routes: collection('/api/users', { seed: [user], create: () => ({ role: 'reader' }) }) });
 */
export function collection<T extends object = Loose>(path: string, options: CollectionOptions<T> = {}): RouteTable {
  const { key = 'id', seed = [], create, remove, list = (items) => items } = options;
  checkCollection(path, options);
  const first = typeof seed === 'function' ? undefined : checkSeed(seed, path);
  const own = collectionOf({ path, key: [key], seed: (parents) => first ?? (seed as Seeder)(parents) });
  const lastSlash = path.length > 1 && path.endsWith('/');
  const itemPath = `${path.replace(/\/$/, '')}/:${variableFor(key, path)}${lastSlash ? '/' : ''}`;

  const add: Action = ({ shelf }, incoming) => {
    const body = bodyOf(incoming);
    return afterOwn(create?.(copyOf(body, path), incoming.request), path, (fields) => {
      const item = shelf.add({ ...body, ...(fields as object) });
      return reply(201, item, locationOf(shelf, item, incoming, lastSlash));
    });
  };
  const actions: Record<string, Action> = {
    [`GET ${path}`]: ({ shelf }, { request }) =>
      afterOwn(list(copyOf(shelf.all(), path) as T[], request), path, (body) => reply(200, body)),
    [`POST ${path}`]: add,
    [`GET ${itemPath}`]: onItem((item) => reply(200, item)),
    [`PUT ${itemPath}`]: onItem((item, shelf, incoming) => reply(200, shelf.replace(item, bodyOf(incoming)))),
    [`PATCH ${itemPath}`]: onItem((item, shelf, incoming) => reply(200, shelf.replace(item, changed(item, incoming)))),
    [`DELETE ${itemPath}`]: onItem((item, shelf, { request }) =>
      afterOwn(remove?.(copyOf(item, path) as T, request), path, () => {
        // Another write may have replaced the item while the hook waited.
        const present = shelf.get(shelf.keyOf(item)!);
        if (present) shelf.delete(present);
        return reply(204);
      }),
    ),
  };
  return Object.fromEntries(Object.entries(actions).map(([route, act]) => [route, presetFor(own, route, () => act)]));
}

type Seeder = (parents: PathParams) => unknown;

function checkCollection(path: string, options: object): void {
  if (typeof path !== 'string' || !/^[^\s?#*]+$/.test(path)) {
    refuse(`collection("${path}") needs the path of a list, with no method, query or wildcard, such as /api/users.`);
  }
  if (Array.isArray(options)) refuse(`collection("${path}") got a list. Pass it as { seed }.`);
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
  if (unknown) refuse(`"${unknown}" is no option of collection("${path}"). Use ${OPTIONS.join(', ')}.`);
}

/** In `/orders/:id/notes/:id`, the note's id would hide the order's. */
function variableFor(key: string, path: string): string {
  const { names } = compilePath(path);
  let variable = /^[a-z_]\w*$/i.test(key) ? key : 'key';
  while (names.includes(variable)) variable += '_';
  return variable;
}

function onItem(act: (item: Item, shelf: Shelf, incoming: Incoming) => ReturnType<Action>): Action {
  return ({ shelf, values: [key] }, incoming) => {
    const item = shelf.get(key);
    return item ? act(item, shelf, incoming) : reply(404, { message: notFound(incoming) });
  };
}

/** Throws the reply for a patch that does not apply. */
function changed(item: Item, incoming: Incoming): Item {
  const { body, headers } = incoming.request;
  const result = Array.isArray(body)
    ? withJsonPatch(item, body)
    : patched(item, bodyOf(incoming), headers['Content-Type']);
  if (typeof result === 'string') throw reply(400, { message: result });
  return result;
}

/** Throws the reply for a body that is no item. */
function bodyOf(incoming: Incoming): Item {
  const body = fieldsOf(incoming);
  if (isItem(body)) return body;
  throw reply(400, { message: 'The body has to be a JSON object or a form.' });
}

function locationOf(shelf: Shelf, item: Item, { request }: Incoming, lastSlash: boolean): Reply['headers'] {
  const key = encodeURIComponent(shelf.keyOf(item)!);
  // A header holds only ASCII.
  const list = request.url.replace(/\/$/, '').replace(/[^!-~]+/gu, (text) => encodeURIComponent(text));
  return { Location: `${list}/${key}${lastSlash ? '/' : ''}` };
}
