import { UrlVariable } from '../template/url-template';
import { Values } from '../values/kind';
import { RestRequest } from './call';
import { ArrayFormat, RestOptions } from './options';

/** What a declaration says of an endpoint's arguments. */
export interface Signature extends Pick<RestOptions, 'pathParams' | 'query' | 'body'> {
  readonly binder?: Binder;
  /** How many of the arguments the functions among the options take. */
  readonly read: number;
}

/** What a method gave to `endpoint()`, when that was fewer arguments than the method got. */
export interface PassedOn {
  readonly count: number;
  /** The properties of the last of them that the caller's own argument did not have. */
  readonly added: readonly string[];
}

/** What a call asks for, as far as that bears on its arguments. */
export type CallInput = Pick<RestRequest, 'args' | 'method' | 'emptyBody'>;

/** What the arguments give to a request, apart from the template's variables. */
export interface Bound {
  /** It may be the caller's own object. */
  params?: Values;
  headers?: Values;
  body?: unknown;
}

/** Where a request goes. */
export interface Target {
  readonly base: string;
  readonly template: string;
  readonly params: Values;
}

/**
 * Places the arguments that are declared one by one, with parameter decorators or `Fields`. Those bring the code, so an
 * app without them does not bundle it.
 */
export interface Binder {
  /** The arguments that it gives a role. */
  readonly taken: readonly number[];
  /** The first of them that goes into the body. */
  readonly body?: number;
  /** The query parameters that have a format of their own. */
  readonly arrayFormats?: ReadonlyMap<string, ArrayFormat>;
  /** The fields of a form that have a format of their own. */
  readonly bodyFormats?: ReadonlyMap<string, ArrayFormat>;
  /** The value of a variable, from the record that fills the names. */
  variable?(names: unknown, name: string): unknown;
  /** The argument that a variable of the template is bound to. */
  indexOf?(name: string): number | undefined;
  /** Adds what the template does not take. */
  bind(call: CallInput, variables: readonly UrlVariable[], bound: Bound): void;
  /** Checks the arguments once the filters have run, and gives the target if one of them chooses it. */
  aim?(request: RestRequest, declared: Pick<Target, 'base'>, isWrite: boolean): Target | undefined;
  /** Only `Fields` has this: the properties of its record that it has no place for. */
  unplaced?(call: CallInput, variables: readonly UrlVariable[]): string[];
  /** The options that an argument brings. */
  options?(args: readonly unknown[]): RestOptions | undefined;
}
