import { HttpHeaders, HttpParams } from '@angular/common/http';
import { Endpoint } from '../declare/registry';
import { RestCall } from '../feature/call';
import { RestOptions } from '../options/options';
import { Values } from '../template/text';

/** All that is known about an endpoint of one client before it is called. */
export interface Plan {
  readonly endpoint: Endpoint;
  readonly options: RestOptions;
  /** The part of a `RestCall` that every call shares. */
  readonly call: Omit<RestCall, 'args'>;
  /** Runs user code in the client's injection context. */
  readonly run: <T>(fn: () => T) => T;
  /** What each `HttpRequest` is made from. It keeps no reference to this, so one object serves them all. */
  readonly init: Omit<RestOptions, 'headers' | 'params'> & { headers?: HttpHeaders; params?: HttpParams };
  /** Each gives a new record. */
  readonly headers: (args: readonly unknown[]) => Values;
  readonly params: (args: readonly unknown[]) => Values;
}

/** The value of an option that may be a function of the call's arguments. */
export function valueOf<T>(option: T | ((...args: never[]) => T), args: readonly unknown[], run: Plan['run']): T {
  return typeof option === 'function' ? run(() => (option as (...args: readonly unknown[]) => T)(...args)) : option;
}

/** Written out, as the Angular CLI turns an object spread into a loop that costs as much as the rest of a call. */
export function callOf(
  { call: { client, member, label, method, template } }: Plan,
  args: readonly unknown[],
): RestCall {
  return { client, member, label, method, template, args };
}
