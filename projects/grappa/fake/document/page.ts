import { Item } from '../collection/item';
import { Incoming } from '../request/incoming';
import { PageFact, Paging } from './description';

export interface Page {
  readonly items: Item[];
  readonly facts: Record<PageFact, unknown>;
}

/** The items that a request asks for. A page token is the number of items before its page. */
export function pageOf(
  all: readonly Item[],
  keyOf: (item: Item) => string | undefined,
  { request, href }: Incoming,
  paging: Paging,
): Page {
  const { query = {}, firstPage = 1, defaultSize } = paging;
  const count = (name: string | undefined): number | undefined =>
    name && /^\d+$/.test(request.params[name]) ? Number(request.params[name]) : undefined;

  const size = count(query.size) || defaultSize || Math.max(all.length, 1);
  const afterKey = query.after && request.params[query.after];
  const after = afterKey ? all.findIndex((item) => keyOf(item) === afterKey) + 1 || all.length : undefined;
  const pagesBefore = Math.max((count(query.page) ?? firstPage) - firstPage, 0);
  const offset = count(query.token) ?? count(query.offset) ?? after ?? pagesBefore * size;
  const items = all.slice(offset, offset + size);
  const page = Math.floor(offset / size) + firstPage;
  const hasMore = offset + size < all.length;

  const urlAt = (start: number): string => {
    const [path, search] = href().split(/\?(.*)/s);
    const params = new URLSearchParams(search);
    const byItems = query.token ?? query.offset;
    params.set(byItems ?? query.page ?? 'page', `${byItems ? start : Math.floor(start / size) + firstPage}`);
    return `${path}?${params}`;
  };
  const links = [
    ['next', hasMore, offset + size],
    ['last', hasMore, (Math.ceil(all.length / size) - 1) * size],
    ['first', offset > 0, 0],
    ['prev', offset > 0, Math.max(offset - size, 0)],
  ] as const;
  const linked = Object.values(paging.headers ?? {}).includes('links') ? links.filter(([, isThere]) => isThere) : [];
  const facts = {
    links: linked.map(([name, , start]) => `<${urlAt(start)}>; rel="${name}"`).join(', ') || null,
    total: all.length,
    pages: Math.ceil(all.length / size),
    page,
    size,
    offset,
    length: items.length,
    isFirst: !offset,
    isLast: !hasMore,
    isEmpty: !items.length,
    hasMore,
    nextPage: hasMore ? page + 1 : null,
    previousPage: offset ? page - 1 : null,
    nextUrl: hasMore ? urlAt(offset + size) : null,
    previousUrl: offset ? urlAt(Math.max(offset - size, 0)) : null,
    nextToken: hasMore ? `${offset + size}` : null,
  };
  return { items, facts };
}
