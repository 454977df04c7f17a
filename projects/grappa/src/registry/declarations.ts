import { InjectionToken } from '@angular/core';
import { Feature } from '../contract/feature';
import { RequestOptions, RestOptions } from '../contract/options';
import { Values } from '../values/text';

export type Key = string | symbol;

/** What a verb decorator, `restEndpoint` or `RestHttp` declares. */
export interface Endpoint {
  readonly name: string;
  readonly method: string;
  readonly template: string;
  readonly options: RequestOptions;
  /** The class that holds it, for the decorated forms. */
  readonly owner?: ClassDeclaration;
  readonly member?: Member;
}

export interface Member {
  endpoint?: Endpoint;
  /** A property, as opposed to a method. */
  field?: boolean;
  readonly features: Feature[];
  /** It has a feature that means nothing on a plain member. */
  needsEndpoint?: boolean;
  parameters?: ParameterBindings;
}

/** A member that has `@BeforeRequest` or `@AfterRequest`. */
export interface Filter {
  /** Stands for all filters of its kind. */
  readonly feature: Feature;
  readonly key: Key;
  /** The endpoints that it is for, or nothing for all. */
  readonly applyTo?: readonly string[];
  /** Its place in written order. */
  readonly position: number;
  readonly read: (client: object) => unknown;
}

/** What one class says itself, without what it inherits. */
export interface ClassDeclaration {
  options?: RestOptions | InjectionToken<RestOptions>;
  readonly features: Feature[];
  readonly members: Map<Key, Member>;
  filters?: Filter[];
}

/** How parameter decorators bind arguments. They bring the code, so an app without them does not bundle it. */
export interface ParameterBindings {
  /** The indices that have a decorator. */
  readonly taken: readonly number[];
  /** The argument that a template name is bound to. */
  indexOf(name: string): number | undefined;
  /** Adds the decorated arguments to what the template does not consume. */
  bind(args: readonly unknown[], names: readonly string[], bound: Bound): void;
  /** Checks the arguments once the filters have run, and gives the `@Url()` argument as a template. */
  finish(args: readonly unknown[]): string | undefined;
  options(args: readonly unknown[]): RestOptions | undefined;
  check(endpoint: Endpoint, names: readonly string[]): void;
}

/** What the arguments contribute to a request, apart from the template's variables. */
export interface Bound {
  params?: Values;
  headers?: Values;
  body?: unknown;
}
