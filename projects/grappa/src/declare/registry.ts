import { InjectionToken } from '@angular/core';
import { Feature } from '../feature/feature';
import { RequestOptions, RestOptions } from '../options/options';
import { pathOf } from '../template/join-url';
import { Values } from '../template/text';

// Standard decorators share an object for each class only where this symbol exists, and it has to exist before the
// first class is defined. The registered name is the one that esbuild and Babel fall back to.
const METADATA = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata'));

export type Key = string | symbol;

/** What a verb decorator, `restEndpoint` or `RestHttp` declares.  */
export interface Endpoint {
  readonly name: string;
  readonly method: string;
  readonly endpoint: string;
  readonly options: RequestOptions;
  /** The class that holds it, for the decorated forms. */
  readonly owner?: ClassDeclaration;
  readonly member?: Member;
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

export interface Member {
  endpoint?: Endpoint;
  /** A property, as opposed to a method. */
  field?: boolean;
  readonly features: Feature[];
  /** It has a feature that means nothing on a plain member. */
  needsEndpoint?: boolean;
  parameters?: ParameterBindings;
}

/** What one class says itself, without what it inherits. */
export interface ClassDeclaration {
  options?: RestOptions | InjectionToken<RestOptions>;
  readonly features: Feature[];
  readonly members: Map<Key, Member>;
}

const classes = /* @__PURE__ */ new WeakMap<object, ClassDeclaration>();

/** `holder` is the prototype under legacy decorators, and the metadata object under standard ones. */
export function declareClass(holder: object): ClassDeclaration {
  if (!classes.has(holder)) classes.set(holder, { features: [], members: new Map() });
  return classes.get(holder)!;
}

export function declareMember({ members }: ClassDeclaration, key: Key): Member {
  if (!members.has(key)) members.set(key, { features: [] });
  return members.get(key)!;
}

/** The declarations that apply to an instance, parent first. */
export function lineageOf(client: object): ClassDeclaration[] {
  const lineage: ClassDeclaration[] = [];
  for (let prototype = client; (prototype = Object.getPrototypeOf(prototype));) {
    const metadata: object = Object.getOwnPropertyDescriptor(prototype.constructor, METADATA)?.value;
    const declaration = classes.get(prototype) ?? classes.get(metadata);
    if (declaration) lineage.unshift(declaration);
  }
  return lineage;
}

/** The nearest declaration of an endpoint. */
export function findEndpoint(client: object, key: Key): Endpoint | undefined {
  return lineageOf(client).reduce<Endpoint | undefined>(
    (found, { members }) => members.get(key)?.endpoint ?? found,
    undefined,
  );
}

export function labelOf(client: object, member: Key): string {
  // esbuild renames a class that refers to itself, such as `UserService`, to `_UserService`.
  return `${client.constructor?.name.replace(/^_/, '')}.${String(member)}`;
}

/** The name of an endpoint that is no member.  */
export function nameOfRoute(method: string, template: string): string {
  return `request(${method} ${pathOf(template)})`;
}
