import { KeyShape } from '../collection/numbering';
import { Unique } from '../collection/shelf';

// What `ngx-grappa generate --fake` has read from a document. Generated code holds these, so a later release has to
// read each form that is here. They are facts: no name of a property or a parameter means anything to the engine.

/** `act` is any other write to one item, such as `POST /tickets/2/close`. */
export type Role = 'list' | 'create' | 'read' | 'replace' | 'change' | 'remove' | 'act';

type Path = readonly string[];

export interface ActionDescription {
  readonly role: Role;
  /** That of the operation in the contract. */
  readonly name: string;
  /** That of its sample among the mocks. */
  readonly route: string;
  /** The property of the request's body that holds the item, if the body itself is not the item. */
  readonly takes?: string;
  /** Where the response has the item or the items. Without it, the response is the sample. */
  readonly gives?: Path;
  /** Of a list. By default, it has that of its collection. */
  readonly paging?: Paging;
  readonly query?: ListQuery;
  /** It lists or adds the items of one parent, whose key is the last variable of the route. */
  readonly under?: Under;
  /** Of `act`: the property of the item that the body is for, if that is not the item itself. */
  readonly into?: string;
  /** Of `act`: the body is about something else than the item. */
  readonly ignoresBody?: boolean;
  /** Of `act`: the values that it sets, and the number that it raises by one. */
  readonly sets?: Readonly<Record<string, unknown>>;
  readonly counts?: string;
  /** Samples of its failures by status, for the properties that the fake has no value for. */
  readonly failures?: Readonly<Record<number, unknown>>;
}

export interface Under {
  /** The path of the parents. */
  readonly parent: string;
  /** The property that names an item's parent. */
  readonly field?: string;
}

/** What a property of an envelope, or a header, says. */
export type PageFact =
  | 'total'
  | 'pages'
  | 'page'
  | 'size'
  | 'offset'
  | 'length'
  | 'isFirst'
  | 'isLast'
  | 'isEmpty'
  | 'hasMore'
  | 'nextPage'
  | 'previousPage'
  | 'nextUrl'
  | 'previousUrl'
  | 'nextToken'
  | 'links';

export interface Paging {
  /** The names of the query parameters. `after` takes the key of an item. */
  readonly query?: Readonly<Partial<Record<'offset' | 'page' | 'size' | 'token' | 'after', string>>>;
  /** @default 1 */
  readonly firstPage?: number;
  /** Without it, a request that names no size gets all items. */
  readonly defaultSize?: number;
  readonly facts?: readonly (readonly [fact: PageFact, ...path: string[]])[];
  /** By the name of each header. */
  readonly headers?: Readonly<Record<string, PageFact>>;
}

/** The query parameters that choose and order the items of a list. */
export interface ListQuery {
  /** Where an item has the value of each parameter. */
  readonly filters?: Readonly<Record<string, Path>>;
  /** The values of a filter that choose all items. */
  readonly any?: Readonly<Record<string, readonly string[]>>;
  readonly search?: readonly string[];
  /** These name properties, as in `-name`, `name,desc` or `name desc`. */
  readonly sort?: readonly string[];
  /** This one says `asc` or `desc`. */
  readonly direction?: string;
  /** The property that a name in `sort` stands for, where the two differ. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** The property that each of these sorts by, as in `order[name]=desc`. */
  readonly sortsBy?: Readonly<Record<string, string>>;
}

/** A property that points at items of a collection. */
export interface Relation {
  readonly field: string;
  /** The name of that collection. */
  readonly to: string;
  /** Where its items have the value that the field holds. */
  readonly holds: Path;
  /** The field has the item itself, and not that value. */
  readonly embeds?: boolean;
  readonly isList?: boolean;
  /** What the field has before that value, as in `/api/books/`. */
  readonly prefix?: string;
  /** Another field that points at the same item, as `projectId` does beside `project`. */
  readonly follows?: string;
  /** A new item cannot be without it. */
  readonly isRequired?: boolean;
}

/** A property that the server sets to the time of a write. */
export interface Time {
  readonly path: Path;
  readonly as: 'date-time' | 'date' | 'seconds' | 'milliseconds';
  /** It is set at each change, and not only at the start. */
  readonly isRenewed?: boolean;
}

export interface CollectionDescription {
  /** The route of the list, without a method. */
  readonly path: string;
  /** It is empty if the key is not known. Only the list is remembered then. */
  readonly key: Path;
  /** Absent where keys cannot be numbered, so that each item brings its own. */
  readonly keyShape?: KeyShape;
  readonly keyPrefix?: string;
  /** The keys of the samples are words, such as slugs, and so are not numbered. */
  readonly keepsKeys?: boolean;
  /** The path is that of one object, and of no list. */
  readonly isSingle?: boolean;
  readonly unique?: readonly Unique[];
  /** The properties that repeat a variable of the list's path, by that variable. */
  readonly parents?: Readonly<Record<string, string>>;
  readonly relations?: readonly Relation[];
  readonly times?: readonly Time[];
  /** The properties that the server never sends. */
  readonly writeOnly?: readonly string[];
  readonly paging?: Paging;
  readonly actions: readonly ActionDescription[];
  /** What a new item has unless it was sent. */
  readonly blank?: () => object;
  readonly samples: () => readonly object[];
  /** The key that several items of a seed may have, as they are made from one sample. By default, the first one's. */
  readonly sampleKey?: () => unknown;
  /** The samples serve only to complete items. */
  readonly startsEmpty?: boolean;
}
