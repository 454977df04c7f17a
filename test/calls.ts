import { EnvironmentProviders, Provider, Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { from, lastValueFrom, Observable, ObservableInput, toArray } from 'rxjs';

/** Gets a client from a new test bed. */
export function make<T>(type: Type<T>, ...providers: (Provider | EnvironmentProviders)[]): T {
  TestBed.resetTestingModule().configureTestingModule({ providers: [type, providers] });
  return TestBed.inject(type);
}

export const value = <T>(call: Observable<T>) => lastValueFrom(call);
export const values = <T>(call: Observable<T>) => lastValueFrom(call.pipe(toArray()));

export async function failure(call: ObservableInput<unknown>): Promise<any> {
  let result;
  try {
    result = await values(from(call));
  } catch (error) {
    return error;
  }
  throw new Error(`The call did not fail. It gave ${JSON.stringify(result)}.`);
}

/** Subscribes, and keeps what arrives for a test that moves time itself. */
export function watch<T>(call: Observable<T>) {
  const seen = { values: [] as T[], error: undefined as any, done: false, leave: () => subscription.unsubscribe() };
  const subscription = call.subscribe({
    next: (item) => seen.values.push(item),
    error: (error) => (seen.error = error),
    complete: () => (seen.done = true),
  });
  return seen;
}

export const sleep = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

export async function until(condition: () => unknown) {
  for (let tries = 0; !(await condition()); tries++) {
    if (tries > 10_000) throw new Error(`This never came true: ${condition}`);
    await sleep(10);
  }
}

/** Matches a `GrappaError`. */
export const grappaError = (code: string, message: string | RegExp = '') =>
  expect.objectContaining({
    name: 'GrappaError',
    code,
    message: typeof message === 'string' ? expect.stringContaining(message) : expect.stringMatching(message),
  });
