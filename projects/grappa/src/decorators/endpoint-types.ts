import { Observable } from 'rxjs';
import { Mistake } from '../contract/mistake';
import { RequestOptions } from '../contract/options';

type IsAny<T> = 0 extends 1 & T ? true : false;

type Names<List extends string> = List extends `${infer Head},${infer Tail}`
  ? Names<Head> | Names<Tail>
  : List extends `${'+' | '#' | '.' | '/' | ';' | '?' | '&'}${infer Name}`
    ? Names<Name>
    : List extends `${infer Name}${'*' | `:${number}`}`
      ? Name
      : List;

type Variables<Template extends string, Found = never> = Template extends `${string}{${infer List}}${infer Rest}`
  ? Variables<Rest, Found | Names<List>>
  : Found;

type MissingIndices<Template extends string, Args extends unknown[]> = number extends Args['length']
  ? never
  : Exclude<Extract<Variables<Template>, `${number}`>, keyof Args>;

type CheckResult<Result, Options> =
  IsAny<Result> extends true
    ? unknown
    : Options extends { promise: true }
      ? [Result] extends [PromiseLike<unknown>]
        ? unknown
        : Mistake<'an endpoint with { promise: true } must return a Promise'>
      : [Result] extends [Observable<unknown>]
        ? unknown
        : [Result] extends [PromiseLike<unknown>]
          ? Mistake<'an endpoint that returns a Promise needs the option { promise: true }'>
          : Mistake<'an endpoint must return an Observable, or a Promise with { promise: true }'>;

/** `unknown` when a member of type `Fn` can be this endpoint, and otherwise the `Mistake`. */
export type CheckEndpoint<Fn, Template extends string, Options> =
  IsAny<Fn> extends true
    ? unknown
    : NonNullable<Fn> extends (...args: infer Args) => infer Result
      ? [MissingIndices<Template, Args>] extends [never]
        ? CheckResult<Result, Options>
        : Mistake<`the template has {${MissingIndices<Template, Args> & string}}, but the function has no such argument`>
      : Mistake<'an endpoint must be a function'>;

/**
 * `keyof` leaves out private and protected members. But a private one makes an intersection with the same name
 * collapse, and a protected one shows its type there.
 */
export type HasMember<Class, Name extends string> = Name extends keyof Class
  ? true
  : [Class & Record<Name, unknown>] extends [never]
    ? true
    : unknown extends (Class & Record<Name, unknown>)[Name]
      ? IsAny<(Class & Record<Name, unknown>)[Name]>
      : true;

/** What a verb returns. A private property is not checked under legacy decorators, which cannot see its type. */
export interface EndpointDecorator<Template extends string = string, Options = RequestOptions> {
  <Class extends object, Name extends string>(
    prototype: Class & (Name extends keyof Class ? CheckEndpoint<Class[Name], Template, Options> : unknown),
    name: Name,
    descriptor?: PropertyDescriptor,
  ): void;
  <Fn>(
    value: unknown,
    context: { kind: 'field' | 'method'; access: { get(target: never): Fn } } & CheckEndpoint<Fn, Template, Options>,
  ): void;
}
