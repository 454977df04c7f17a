import { Simplify } from '../match/difference';
import { UrlForm } from '../match/url-forms';
import { Fields } from './fields';
import { MockRequest } from './mock-request';

/** The call of a declared client that a request belongs to. Only the `HttpClient` door knows of one. */
export interface DeclaredCall {
  readonly client: object;
  readonly member: string;
  readonly label: string;
  readonly template: string;
  readonly args: readonly unknown[];
  readonly variables: Readonly<Record<string, unknown>>;
}

/** What such a call was passed, before it was encoded. */
export interface Passed {
  readonly params: Fields;
  readonly headers: Fields;
  readonly body: unknown;
  /** The credential that auth adds to the query. */
  readonly queryToken?: { readonly name: string };
}

/** A request as a door has read it. */
export interface Received {
  readonly request: MockRequest;
  readonly urlWithParams: string;
  /** Gives that URL with its origin, where the door knows one. */
  readonly href: () => string;
  /** A prefix that routes may leave out: the base of a declared client, or the path that a handler is mounted at. */
  readonly base?: string;
  readonly isForm: boolean;
  /** About how many bytes the body holds on to. */
  readonly bodySize: number;
  /** It came as HTTP, which does not tell who made it. */
  readonly isOverWire: boolean;
  readonly call?: DeclaredCall;
  readonly passed?: Passed;
  readonly simplify: Simplify;
}

/** A request on its way through the routes. */
export interface Incoming extends Received {
  readonly forms: readonly UrlForm[];
  readonly matching?: 'partial' | 'strict' | 'exact';
}
