import { invoke } from '../client/invoke';
import { fail } from '../errors/fail';
import { RequestOptions } from '../options/options';
import { decorated } from './decorated';
import { runBody } from './endpoint-body';
import { EndpointDecorator } from './endpoint-types';
import { declareMember, Endpoint, labelOf } from './registry';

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
      endpoint: template ?? '',
      options: options ?? {},
      owner: declaration,
      member,
    };
    if (ngDevMode && member.endpoint) {
      // Standard decorators do not know their class yet, so there the error waits for the first instance.
      const twice = (client: object): never =>
        fail(
          'declaration',
          `${labelOf(client, key!)}: it has two verbs.`,
          'Keep one, and declare another member for the other.',
        );
      if (!context) twice(target as object);
      context?.addInitializer(function (): void {
        twice(this);
      });
    }
    member.endpoint = endpoint;

    const body: Method | undefined = context ? target : descriptor?.value;

    const call: Method = function (...args) {
      if (ngDevMode && !this)
        fail(
          'argument',
          `${endpoint.name} was called without its client.`,
          `Write (...args) => client.${endpoint.name}(...args).`,
        );
      return body ? runBody(body, this, args, (given) => invoke(this, endpoint, given)) : invoke(this, endpoint, args);
    };
    if (!context) {
      member.field = !body;
      return { value: call, writable: true, configurable: true };
    }
    return body
      ? call
      : function (this: object): Method {
          return call.bind(this);
        };
  };
}

const verb =
  (method: string): Verb =>
  (template, options) =>
    HTTP(method, template, options);

/**
 * Declares a GET endpoint.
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
