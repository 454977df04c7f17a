import { HttpContext, HttpHeaders, HttpParameterCodec, HttpParams } from '@angular/common/http';
import { Feature } from './feature';

/**
 * A value whose type only the user's endpoint knows. It is `any` so that `(id: number) => ...` fits where the call's
 * arguments are passed on, and so that filters written for Grappa compile unchanged.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Loose = any;

/** A value, or a function of the call's arguments that runs on each subscription and may use `inject()`. */
export type PerCall<T> = T | ((...args: Loose[]) => T);

/**
 * A base URL, or a function that gives it for each request. In a `function`, `this` is the client.
 *
 * @example
 * const base: UrlInput = () => inject(Config).apiUrl;
 */
export type UrlInput = string | ((this: Loose, ...args: Loose[]) => string);

/**
 * Grappa's name for a function that gives the base URL.
 *
 * @example
 * const base: UrlFactory = () => inject(Config).apiUrl;
 */
export type UrlFactory = () => string;

type HeaderValue = string | number | boolean | Date | readonly (string | number)[] | null | undefined;
type HeaderValues = Record<string, PerCall<HeaderValue>> | HttpHeaders;
type ParamValues = Record<string, Loose> | HttpParams | URLSearchParams | ReadonlyMap<string, unknown>;

/**
 * What an endpoint emits. The strings `'body'`, `'response'` and `'events'` work too.
 *
 * @example
 * class Users {
 *   @GET('/users', { observe: ObserveOptions.Response }) page!: () => Observable<HttpResponse<User[]>>;
 * }
 */
export enum ObserveOptions {
  Body = 'body',
  Response = 'response',
  Events = 'events',
}

export type ArrayFormat = 'repeat' | 'comma' | 'space' | 'pipe' | 'brackets' | 'indices';

/**
 * The options of an app, a client, an endpoint or one call. The nearest level wins, except that `headers`, `params`
 * and `use` merge and `path` joins.
 *
 * @remarks
 * **Declared roles come first.** You declare a role with `{0}`, a parameter decorator, or the options `pathParams`,
 * `query: n` and `body: n`. On `@PUT('/users/{id}', { body: 0 })`, the call `update(user, 7)` sends `user` to
 * `/users/7`, if `user` has no `id` of its own. A declared body is never the query. It fills a variable by its
 * position only if a required one would otherwise stay empty.
 *
 * **Names take the properties of the first argument**, if it has at least one of them. On `/users{?q,page}`, the call
 * `list({ q: 'a' })` gives `/users?q=a`. A `Map`, `HttpParams` or `URLSearchParams` counts by its entries.
 *
 * **Otherwise the arguments fill the names in order**, so `list('a', 2)` gives `/users?q=a&page=2`. A record that has
 * none of the names, such as `{ other: 1 }`, leaves all variables empty. Two kinds of record do fill the first
 * variable: a value object, and a record for a variable like `{?filter*}` that is neither the query nor the body.
 *
 * **The query**, with `query: true`, is the last argument without a declared role. The caller may leave it out. On a
 * POST it is also the body, unless `emptyBody` or `body` is set.
 *
 * **The body** of a POST, PUT or PATCH is the last argument without a parameter decorator. An argument that fills a
 * name by its position is never the body, but one that fills `{0}` can be. Other methods send only a declared body.
 *
 * **The extra arguments of a callback are ignored.** RxJS adds an index, and `map` and `forEach` add an index and the
 * list. So `switchMap(api.save)` and `users.map(api.update)` send the user, and so does `save(user, undefined)`. This
 * applies only when an argument would be left over, so `rate(movie, 5)` on `PUT /movies/{id}` sends 5.
 *
 * An argument counts as used if an option function has a parameter for it, as in `headers: (id, version) => ...`. It
 * also counts as used if a before-filter reads it. The library cannot see what an interceptor or a feature reads, so
 * declare the body there, or `emptyBody`.
 *
 * - Without a `bodyType`, `HttpParams` and `URLSearchParams` go as a form and `FormData` as multipart. So does a
 *   record whose `Content-Type` header says so. A `bodyType` replaces a `Content-Type` that disagrees with it.
 * - A `Content-Type` header wins over the type of a `File` or `Blob`. If the header is inherited and the two differ,
 *   the call warns. Set the header to `null` on that endpoint.
 * - In JSON, a signal, a Promise or an Observable in a field of a class only warns, as a model may hold one for its
 *   view.
 * - A query, form or model may nest 64 levels deep. More, or a cycle, is an error.
 *
 * Upload progress needs the XHR backend, but `Progress` works with either. The error body of a download is read as
 * JSON or text.
 *
 * Interceptors, filters and option functions run untracked, so a signal that they read does not rerun the caller's
 * `effect`.
 *
 * @example
 * provideGrappa({ baseUrl: '/api', headers: () => ({ 'Accept-Language': inject(LOCALE_ID) }) });
 */
export interface RestOptions {
  /** What the template is joined to, with exactly one slash. An absolute template ignores it. */
  baseUrl?: UrlInput | null;
  /** A prefix between the base and the template. The paths of app, client, endpoint and call join. */
  path?: string;
  /** Request headers. Names ignore case, and a nullish value removes what a farther level set. */
  headers?: PerCall<HeaderValues | null | undefined>;
  /** Query parameters. A nullish value removes what a farther level set. */
  params?: PerCall<ParamValues | null | undefined>;
  /** The index of the argument whose properties fill the template's names. @default 0, when that is a record */
  pathParams?: number;
  /** The argument that holds the query: `true` for the last one, or an index. */
  query?: boolean | number;
  /** How an array goes into a query or a form. @default 'repeat' */
  arrayFormat?: ArrayFormat;
  /** Writes the query as HttpClient does with this codec, and puts all of it into `request.params`. */
  queryCodec?: HttpParameterCodec;
  /** Replaces the query encoder. It gets the merged parameters and returns the encoded text after the `?`. */
  serializeQuery?: (params: Record<string, Loose>) => string;
  /** Sends no body, though the method is POST, PUT or PATCH. `'{}'` sends an empty JSON object. @default false */
  emptyBody?: boolean | '{}';
  /** The index of the argument that is the body. @default the last one, for POST, PUT and PATCH */
  body?: number;
  /** How the body is encoded. @default what HttpClient does with the value */
  bodyType?: 'json' | 'form' | 'multipart' | 'text';
  /** What the call emits. @default 'body' */
  observe?: ObserveOptions | `${ObserveOptions}`;
  /** How the response is read. @default 'json' */
  responseType?: 'json' | 'text' | 'blob' | 'arraybuffer';
  /** Emits every `HttpEvent`, with upload and download progress. @default false */
  reportProgress?: boolean;
  /** Passed to HttpClient, from Angular 22. With `observe: 'events'`, the call emits upload progress. It needs XHR. */
  reportUploadProgress?: boolean;
  /** The same for download progress, with either backend. */
  reportDownloadProgress?: boolean;
  /** Which statuses count as success. @default 200 to 299 */
  validateStatus?: (status: number) => boolean;
  /** Aborts the call, which then fails with an `'aborted'` error. */
  signal?: PerCall<AbortSignal | null | undefined>;
  /** Features such as `Retry()`. */
  use?: readonly Feature[];
  /** Passed to HttpClient as a copy, with `REST_CALL` added. */
  context?: HttpContext;
  /** Passed to HttpClient. */
  withCredentials?: boolean;
  /** Passed to HttpClient. */
  transferCache?: boolean | { includeHeaders?: string[] };
  /** Passed to HttpClient, from Angular 20.1: the milliseconds that each attempt may take. */
  timeout?: number;
  /** A fetch option. Like those below, it needs the fetch backend and an Angular whose HttpClient has it. */
  keepalive?: boolean;
  priority?: 'auto' | 'high' | 'low';
  cache?: RequestCache;
  credentials?: RequestCredentials;
  mode?: RequestMode;
  redirect?: RequestRedirect;
  referrer?: string;
  referrerPolicy?: ReferrerPolicy;
  integrity?: string;
}

/**
 * The options of one endpoint.
 *
 * @example
 * class Users {
 *   @GET('/users', { query: true, promise: true }) list!: (filter: Filter) => Promise<User[]>;
 * }
 */
export interface RequestOptions extends RestOptions {
  /** Sends at once and returns a Promise. @default false */
  promise?: boolean;
}

/** Options as features and filters read them. To those, `emptyBody` is a flag. */
export type ReadOptions<Options> = Omit<Options, 'emptyBody'> & { emptyBody?: boolean };

export function toRead<Options extends RestOptions>(options: Options): ReadOptions<Options> {
  return (options.emptyBody === '{}' ? { ...options, emptyBody: true } : options) as ReadOptions<Options>;
}
