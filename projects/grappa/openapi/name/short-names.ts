import { Operation } from '../model/api';
import { stemOf } from './words';

// What frameworks add to the names in their documents, for `--short-names`. Each function gives text that a name is
// then made from.

/** NestJS writes `OrdersController_findAll`. */
const CONTROLLER = /^(\w+?)Controller_(.+)$/;

/** The tag of an operation's class. */
export function shortTag({ tag, id = '' }: Operation): string | undefined {
  if (!tag) return CONTROLLER.exec(id)?.[1];
  return tag.replace(/(?<=\S)([-_ ](rest[-_ ])?(controller|api)|[-_ ]?((Rest)?Controller|Api|API))$/, '');
}

export function shortId(operation: Operation): string | undefined {
  const { id, method, route, tag } = operation;
  if (!id) return undefined;
  const ofPlatform = apiPlatformId(operation);
  if (ofPlatform) return ofPlatform;
  // FastAPI appends the path and the method.
  const ending = `${route.replace(/[^\p{L}\p{N}_]/gu, '_')}_${method.toLowerCase()}`;
  if (id.endsWith(ending) && id !== ending) return id.slice(0, -ending.length);
  // Springfox appends the method, and springdoc a number where two Java methods have one name.
  const bare = id.replace(/(Using(GET|PUT|POST|PATCH|DELETE|HEAD|OPTIONS))?(_\d{1,2})?$/, '');
  return CONTROLLER.exec(bare)?.[2] ?? withoutPrefix(bare, [tag ?? '', shortTag(operation) ?? '']);
}

/** API Platform writes `api_books_id_get` and `api_books_get_collection`: the path, and then the method. */
function apiPlatformId({ id = '', route, tag = '' }: Operation): string | undefined {
  const [, path, verb] = /^_?api_(.+)_((?:get|post|put|patch|delete)(?:_collection)?)$/.exec(id) ?? [];
  const letters = (text: string): string => text.toLowerCase().replace(/\{\._format\}|[^\p{L}\p{N}]/gu, '');
  if (!path || !letters(route).endsWith(letters(path))) return undefined;
  const isTelling = (segment: string): boolean =>
    !segment.startsWith('{') &&
    letters(path).includes(letters(segment)) &&
    segment !== 'api' &&
    stemOf(segment) !== stemOf(tag);
  return [verb, ...route.replace('{._format}', '').split('/').filter(isTelling)].join('_');
}

/** `users_list`, `repos/get`, `drive.files.list` and `v1-user:list` repeat the tag, which the class has in its name. */
function withoutPrefix(id: string, tags: readonly string[]): string {
  const plain = (text: string): string => stemOf(text).replace(/^v\d+(?=\p{L})/u, '');
  for (const { index } of id.matchAll(/[-_./: ](?=\p{L})/gu)) {
    const prefix = id.slice(0, index);
    const spellings = [prefix, prefix.slice(prefix.lastIndexOf('.') + 1)].map(plain);
    if (tags.some((tag) => plain(tag) && spellings.includes(plain(tag)))) return id.slice(index + 1);
  }
  return id;
}

/**
 * A schema's name without its package or module: `com.acme.Pet` and `app__models__Pet` give `Pet`.
 *
 * @param memberOf gives the name for an operation's id. FastAPI names the schema of a form `Body_` and that id.
 */
export function shortHint(hint: string, memberOf: (id: string) => string | undefined): string {
  const member = hint.startsWith('Body_') && memberOf(hint.slice('Body_'.length));
  return member ? `${member} Body` : hint.replace(/(?<![\w-])([\w-]+\.)+(?=\p{L})|^[a-z]\w*__(?=[A-Z])/gu, '');
}

/** Gives each item its short name, unless another item would have that name too. Then it keeps its long one. */
export function unlessClashing(long: readonly string[], short: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const [index, name] of short.entries()) {
    for (const one of new Set([name, long[index]])) counts.set(one, (counts.get(one) ?? 0) + 1);
  }
  return short.map((name, index) => (counts.get(name) === 1 ? name : long[index]));
}
