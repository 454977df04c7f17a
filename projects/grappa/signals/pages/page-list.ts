import { GrappaError } from 'ngx-grappa';
import { CallName } from '../query/patch';

declare const ngDevMode: boolean;

/** How pages follow each other, and what is in them. */
export interface Paging<Param, Body, Item> {
  /** The parameter of the first page: a number, a cursor or a link. */
  first: NoInfer<Param>;
  /** Gives the parameter of the page after this one. `null` or `undefined` ends the list. */
  next: (body: Body, param: NoInfer<Param>) => NoInfer<Param> | null | undefined;
  /** Picks a page's list. @default the body itself */
  items?: (body: Body) => readonly Item[] | null | undefined;
  /** Tells items apart, so that one which has shifted into the next page shows once. */
  key?: (item: NoInfer<Item>) => unknown;
}

/** A list at one moment. */
export interface Pages<Param, Body, Item> {
  readonly list: PageList<Param, Body, Item>;
  readonly pageCount: number;
  readonly itemCount: number;
  readonly hasMore: boolean;
  /** What `next` or `key` has thrown. */
  readonly fault?: Error;
  /** The bodies with the patches of their calls, if any has one. */
  readonly patched?: readonly Body[];
}

/** Pages that follow each other. It only grows, so a further page costs the same however many came before. */
export class PageList<Param, Body, Item> {
  readonly bodies: Body[] = [];
  /** The call of each page, if the function gave a call under `Live` itself. */
  readonly calls: (CallName | undefined)[] = [];
  readonly items: Item[] = [];
  /** That of the page to come. */
  param: Param;
  hasMore = true;
  fault?: Error;
  private readonly keys = new Set<unknown>();
  private readonly params = new Set<unknown>();

  constructor(private readonly paging: Paging<Param, Body, Item>) {
    this.param = paging.first;
  }

  add(body: Body, call: CallName | undefined): void {
    this.addItems(body);
    this.bodies.push(body);
    this.calls.push(call);

    this.params.add(identityOf(this.param));
    const next = this.guarded(() => this.paging.next(body, this.param));
    const isRepeated = next != null && this.params.has(identityOf(next));
    if (ngDevMode && isRepeated) {
      console.warn(
        'restPages: "next" gave a page that is loaded already, so the list ends. Give undefined at the end.',
      );
    }
    this.hasMore = next != null && !isRepeated;
    this.param = next!;
  }

  snapshot(): Pages<Param, Body, Item> {
    const { bodies, items, hasMore, fault } = this;
    return { list: this, pageCount: bodies.length, itemCount: items.length, hasMore, fault };
  }

  /** The items that the list would have with these pages. */
  itemsOf(bodies: readonly Body[]): Item[] {
    const other = new PageList(this.paging);
    for (const body of bodies) other.addItems(body);
    return other.items;
  }

  private addItems(body: Body): void {
    const items = (this.paging.items ? this.paging.items(body) : body) ?? [];
    if (!Array.isArray(items)) {
      throw new GrappaError('declaration', 'restPages: a page is no list. Pick its list with the option "items".');
    }
    for (const item of items) if (this.isNew(item)) this.items.push(item);
  }

  private isNew(item: Item): boolean {
    const key = this.guarded(() => this.paging.key?.(item));
    // An item without a key is like no other.
    if (key == null) return true;
    const { size } = this.keys;
    return this.keys.add(identityOf(key)).size > size;
  }

  private guarded<Result>(fn: () => Result): Result | undefined {
    try {
      return fn();
    } catch (error) {
      this.fault ??= error as Error;
      return undefined;
    }
  }
}

/** A cursor or a key may be a record or a list. */
function identityOf(value: unknown): unknown {
  return typeof value === 'object' ? JSON.stringify(value) : value;
}
