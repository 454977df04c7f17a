import { EnvironmentProviders, Provider } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Feature } from 'ngx-grappa';
import { MockApi, provideGrappaMock } from 'ngx-grappa/mock';
import { clientWith } from './client-with';

/** Gives each test of the enclosing block a clock that only `pass` moves. */
export function useFakeClock() {
  beforeEach(() => jest.useFakeTimers({ now: Date.UTC(2026, 0, 1), doNotFake: ['queueMicrotask', 'nextTick'] }));
  afterEach(() => jest.useRealTimers());
}

/** Stops only the timers of RxJS, which are intervals, so that real requests go on. */
export function useFakeRxjsTimers() {
  const doNotFake = [
    ...['Date', 'hrtime', 'performance', 'queueMicrotask', 'nextTick', 'setTimeout', 'clearTimeout'],
    ...['setImmediate', 'clearImmediate', 'requestAnimationFrame', 'cancelAnimationFrame'],
  ] as any[];
  beforeEach(() => jest.useFakeTimers({ doNotFake }));
  afterEach(() => jest.useRealTimers());
}

export const pass = (ms = 0) => jest.advanceTimersByTimeAsync(ms);

/** The small client, with these features on its class, on the mock. */
export function onMock(use: Feature[], ...providers: (Provider | EnvironmentProviders)[]) {
  const api = clientWith({ baseUrl: '/api', use }, provideGrappaMock(), ...providers);
  return { api, mock: TestBed.inject(MockApi) };
}
