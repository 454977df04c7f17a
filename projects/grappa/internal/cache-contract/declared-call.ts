import { Injector } from '@angular/core';
import { Observable } from 'rxjs';
import { CacheControl } from './messages';

/** Under this key, the Observable that an endpoint returns holds its `DeclaredCall`. An operator's result does not. */
export const DECLARED = /* @__PURE__ */ Symbol();

export interface DeclaredCall {
  readonly call: { readonly label: string; readonly args: readonly unknown[] };
  /** Present under `Cached` or `Live`, if the endpoint reads. */
  readonly cached: CachedEndpoint | undefined;
  /** Whether the options ask for `HttpEvent`s, and not for the body or the response. */
  readonly emitsEvents: boolean;
  /** The call, with this control in the record of each subscription. */
  with(control: CacheControl): Observable<unknown>;
  /** A new call of the same endpoint or view. An after-filter may make the old one replay its answer. */
  again(args: readonly unknown[]): Observable<unknown>;
}

/** Under this key, the function of an endpoint that is tied to its client has a function that gives this. */
export const DECLARED_ENDPOINT = /* @__PURE__ */ Symbol();

export interface DeclaredEndpoint {
  readonly label: string;
  /** Present under `Cached` or `Live`, if the endpoint reads. */
  readonly cached: CachedEndpoint | undefined;
}

/** An endpoint that reads through the cache, or a view of one. */
export interface CachedEndpoint {
  /** Is the same for each instance and view of the client whose bodies have the same type. */
  readonly id: string;
  /** Stands for the instance and the options of its view. */
  readonly view: string;
  /** The tag of all its entries. */
  readonly tag: string;
  readonly isLive: boolean;
  /** The client's. */
  readonly injector: Injector;
  /** Milliseconds for which an unused entry stays. */
  readonly keep: number;
  readonly observesResponse: boolean;
  /** Whether the cache has ever kept an answer of it. */
  readonly hasAnswered: boolean;
}

export function declaredCallOf(value: unknown): DeclaredCall | undefined {
  return (value as { [DECLARED]?: DeclaredCall } | null | undefined)?.[DECLARED];
}

export function declaredEndpointOf(fn: object): DeclaredEndpoint | undefined {
  return (fn as { [DECLARED_ENDPOINT]?: () => DeclaredEndpoint | undefined })[DECLARED_ENDPOINT]?.();
}
