import { fail } from 'ngx-grappa/internal';
import { decorated, StandardContext } from '../client/decorated';
import { boundMember, invoke } from '../client/invoke';
import { RequestOptions } from '../contract/options';
import { Endpoint, Key } from '../registry/declarations';
import { labelOf } from '../registry/label';
import { declareMember } from '../registry/registry';
import { runBody } from './endpoint-body';
import { EndpointDecorator } from './endpoint-types';

declare const ngDevMode: boolean;

type Method = (this: object, ...args: unknown[]) => unknown;

/** A decorator such as `@GET`. */
export type Verb = <Template extends string = '', const Options extends RequestOptions = RequestOptions>(
  template?: Template,
  options?: Options & RequestOptions & Record<Exclude<keyof Options, keyof RequestOptions>, never>,
) => EndpointDecorator<Template, Options>;

/**
 * Declares an endpoint with any HTTP method. It sends a body only when one is declared, unless the method is POST,
 * PUT or PATCH.
 *
 * @example
 * class Cache {
 *   @HTTP('PURGE', '/pages/{0}') purge!: (page: string) => Observable<void>;
 * }
 */
export function HTTP<Template extends string = '', const Options extends RequestOptions = RequestOptions>(
  method: string,
  template?: Template,
  options?: Options & RequestOptions & Record<Exclude<keyof Options, keyof RequestOptions>, never>,
): EndpointDecorator<Template, Options> {
  return (target: unknown, keyOrContext: unknown, descriptor?: PropertyDescriptor): unknown => {
    const { declaration, key, context } = decorated(target, keyOrContext);
    const member = declareMember(declaration, key!);
    const endpoint: Endpoint = {
      name: key as string,
      method: method.toUpperCase(),
      template: template ?? '',
      options: options ?? {},
      member,
    };
    if (ngDevMode && member.endpoint) refuseSecondVerb(target, key!, context);
    member.endpoint = endpoint;

    const body: Method | undefined = context ? target : descriptor?.value;
    const call = callerOf(endpoint, body);
    if (!context) {
      member.field = !body;
      return { value: call, writable: true, configurable: true };
    }
    if (body) return call;
    // A standard decorator of a field gives the function that initializes it.
    return function (this: object): Method {
      return boundMember(this, key!, (args) => call.apply(this, args));
    };
  };
}

function callerOf(endpoint: Endpoint, body: Method | undefined): Method {
  return function (...args) {
    if (ngDevMode && !this) {
      const { name } = endpoint;
      fail('argument', `${name} was called without its client.`, `Write (...args) => client.${name}(...args).`);
    }
    return body ? runBody(body, this, endpoint, args) : invoke(this, endpoint, args);
  };
}

function refuseSecondVerb(target: unknown, key: Key, context: StandardContext | undefined): void {
  function refuse(this: object): never {
    fail(
      'declaration',
      `${labelOf(this, key)}: it has two verbs.`,
      'Keep one, and declare another member for the other.',
    );
  }
  // Standard decorators do not know their class yet, so there the error waits for the first instance.
  if (context) context.addInitializer(refuse);
  else refuse.call(target as object);
}

const verb =
  (method: string): Verb =>
  (template, options) =>
    HTTP(method, template, options);

/**
 * Declares a GET endpoint.
 *
 * @remarks
 * The compiler rejects an endpoint that returns neither an Observable nor a declared Promise. It also rejects a `{2}`
 * with no such argument, and a filter for a name that is no member. Under legacy decorators it cannot check a private
 * property.
 *
 * - Spaces and line breaks around a base URL are dropped, and a fragment is never sent.
 * - A parameter that `{?name}` fills replaces that of the `params` option.
 *
 * @example
 * class Users {
 *   @GET('/users/{0}') find!: (id: number) => Observable<User>;
 * }
 */
export const GET: Verb = /* @__PURE__ */ verb('GET');

/**
 * Declares a POST endpoint. The last argument is the body.
 *
 * @example
 * class Users {
 *   @POST('/users') create!: (user: User) => Observable<User>;
 * }
 */
export const POST: Verb = /* @__PURE__ */ verb('POST');

/**
 * Declares a PUT endpoint. The last argument is the body.
 *
 * @example
 * class Users {
 *   @PUT('/users/{0}') update!: (id: number, user: User) => Observable<User>;
 * }
 */
export const PUT: Verb = /* @__PURE__ */ verb('PUT');

/**
 * Declares a PATCH endpoint. The last argument is the body.
 *
 * @example
 * class Users {
 *   @PATCH('/users/{0}') change!: (id: number, changes: Partial<User>) => Observable<User>;
 * }
 */
export const PATCH: Verb = /* @__PURE__ */ verb('PATCH');

/**
 * Declares a DELETE endpoint. It sends a body only when one is declared.
 *
 * @example
 * class Users {
 *   @DELETE('/users/{0}') remove!: (id: number) => Observable<void>;
 * }
 */
export const DELETE: Verb = /* @__PURE__ */ verb('DELETE');

/**
 * Declares a HEAD endpoint.
 *
 * @example
 * class Files {
 *   @HEAD('/files/{0}', { observe: 'response' }) stat!: (name: string) => Observable<HttpResponse<null>>;
 * }
 */
export const HEAD: Verb = /* @__PURE__ */ verb('HEAD');

/**
 * Declares an OPTIONS endpoint.
 *
 * @example
 * class Users {
 *   @OPTIONS('/users', { observe: 'response' }) allowed!: () => Observable<HttpResponse<null>>;
 * }
 */
export const OPTIONS: Verb = /* @__PURE__ */ verb('OPTIONS');
