import { InjectionToken, Injector } from '@angular/core';
import { Observable } from 'rxjs';

// With these keys, one entry point finds the code of another without importing it.

/** Marks the mock's interceptors, which `Direct` must not skip. */
export const IS_MOCK = /* @__PURE__ */ Symbol('mock interceptor');

/** On a prototype: `{ finish(instance) }`, which runs after each constructor. Advice on fields needs that moment. */
export const AFTER_CONSTRUCTION = /* @__PURE__ */ Symbol();

/** Runs the advice of `weave` and `provideAspects` around one call. A feature could not reach plans that already exist. */
export type AroundCalls = (
  call: { readonly client: object; readonly member: string; readonly args: readonly unknown[] },
  injector: Injector,
  proceed: (args: readonly unknown[]) => Observable<unknown>,
) => Observable<unknown>;

/** On the prototype of a class that `weave` advises: `{ around }`. */
export const AROUND_CALLS = /* @__PURE__ */ Symbol();

/** In an injector that has `provideAspects`. */
export const INJECTED_AROUND_CALLS = /* @__PURE__ */ new InjectionToken<AroundCalls>('Grappa advice');

/** Second names of `ParseJson`, `Unwrap` and `Returns`. The cache asks `placeOf` for these, so it bundles none of them. */
export const PARSES_BODY = {};
export const UNWRAPS_BODY = {};
export const CONVERTS_BODY = {};
