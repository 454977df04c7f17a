import { isItem, Item } from '../collection/item';
import { Fields } from '../request/fields';
import { ListQuery } from './description';

const DESCENDING = /^desc(ending)?$/i;
const DIRECTION = /^(asc|desc)(ending)?$/i;

interface Order {
  readonly path: readonly string[];
  readonly sign: number;
}

/** The items that a request's filters and search choose, in the order that it asks for. */
export function chosenBy(all: Item[], params: Fields, query: ListQuery): Item[] {
  const tests = [...filtersOf(params, query), ...searchOf(params, query)];
  const items = tests.length ? all.filter((item) => tests.every((test) => test(item))) : all;
  const orders = ordersOf(params, query);
  if (orders.length) return sorted(items, orders);
  return DESCENDING.test(textsOf(params, query.direction)[0] ?? '') ? [...items].reverse() : items;
}

/** An empty parameter is one that a form has left unset. */
function textsOf(params: Fields, name: string | undefined): string[] {
  return name !== undefined && Object.hasOwn(params, name) ? [params[name] as string].flat().filter(Boolean) : [];
}

/** The values at a path, through any list on the way. */
export function valuesAt(value: unknown, path: readonly string[], depth = 0): unknown[] {
  if (Array.isArray(value)) return value.flatMap((item) => valuesAt(item, path, depth));
  if (depth === path.length) return [value];
  return isItem(value) && Object.hasOwn(value, path[depth]) ? valuesAt(value[path[depth]], path, depth + 1) : [];
}

function filtersOf(params: Fields, { filters = {}, any = {} }: ListQuery): ((item: Item) => boolean)[] {
  return Object.entries(filters).flatMap(([name, path]) => {
    const given = textsOf(params, name);
    if (!given.length || given.some((text) => Object.hasOwn(any, name) && any[name].includes(text))) return [];
    // A list may come as one text with commas.
    const wanted = new Set(given.flatMap((text) => [text, ...text.split(',')]));
    const flags = given.map((text) => /^(true|1|yes)$/i.test(text));
    const isWanted = (value: unknown): boolean =>
      typeof value === 'boolean' ? flags.includes(value) : wanted.has(`${value}`);
    return (item: Item) => valuesAt(item, path).some(isWanted);
  });
}

/** Each word has to be in one of the item's own texts. */
function searchOf(params: Fields, { search = [] }: ListQuery): ((item: Item) => boolean)[] {
  const words = search.flatMap((name) => textsOf(params, name).join(' ').toLowerCase().match(/\S+/g) ?? []);
  const matches = (item: Item): boolean => {
    const text = textsIn(item, 2).join('\n').toLowerCase();
    return words.every((word) => text.includes(word));
  };
  return words.length ? [matches] : [];
}

function textsIn(value: unknown, levels: number): string[] {
  if (typeof value === 'string') return [value];
  return levels && typeof value === 'object' && value
    ? Object.values(value).flatMap((part) => textsIn(part, levels - 1))
    : [];
}

/** Reads `-a,b`, `a,desc`, `a desc, b`, `a:desc` and `a_desc`. */
function ordersOf(params: Fields, { sort = [], direction, aliases = {}, sortsBy = {} }: ListQuery): Order[] {
  const usual = DESCENDING.test(textsOf(params, direction)[0] ?? '') ? -1 : 1;
  const pathOf = (name: string): string[] => (Object.hasOwn(aliases, name) ? aliases[name] : name).split('.');
  const orders: Order[] = [];
  for (const text of sort.flatMap((name) => textsOf(params, name))) {
    for (const word of text.split(/[\s,:|]+|[-_.](?=(?:asc|desc)$)/i).filter(Boolean)) {
      const last = DIRECTION.test(word) && orders.pop();
      if (last) orders.push({ path: last.path, sign: DESCENDING.test(word) ? -1 : 1 });
      else orders.push({ path: pathOf(word.replace(/^[-+]/, '')), sign: word.startsWith('-') ? -usual : usual });
    }
  }
  for (const name of Object.keys(params).filter((one) => Object.hasOwn(sortsBy, one))) {
    orders.push({ path: [sortsBy[name]], sign: DESCENDING.test(`${params[name]}`) ? -1 : 1 });
  }
  return orders;
}

/** An item without the value comes last, in either direction. */
function sorted(items: readonly Item[], orders: readonly Order[]): Item[] {
  const collator = new Intl.Collator('en');
  const compare = (a: unknown, b: unknown, sign: number): number => {
    if (a == null || b == null) return Number(a == null) - Number(b == null);
    return (
      sign * (typeof a === 'string' || typeof b === 'string' ? collator.compare(`${a}`, `${b}`) : Number(a) - Number(b))
    );
  };
  const rows = items.map((item) => ({ item, values: orders.map(({ path }) => valuesAt(item, path)[0]) }));
  rows.sort(
    (a, b) => orders.reduce((known, { sign }, at) => known || compare(a.values[at], b.values[at], sign), 0) || 0,
  );
  return rows.map(({ item }) => item);
}
