import { startApp } from '../app';
import assert from 'node:assert/strict';
import { HttpBackend, HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { ApplicationConfig, inject, runInInjectionContext } from '@angular/core';
import { isObservable } from 'rxjs';
import { measure, median, ratio, Work } from '../measure';
import { backendOf, Row, rowsOf, Seen } from './backend';
import { Call, Case } from './case';
import { FEATURES } from './features';
import { INTERFACES } from './interfaces';

const ROUNDS = 15;

interface Candidate {
  readonly work: Work;
  /** The last request and its result. */
  readonly seen: Seen & { result?: unknown };
}

async function candidate(rows: Row[], providers: ApplicationConfig['providers'], make: () => Call): Promise<Candidate> {
  const seen: Candidate['seen'] = {};
  const { injector } = await startApp(...providers, { provide: HttpBackend, useValue: backendOf(rows, seen) });
  const call = runInInjectionContext(injector, make);
  const work: Work = async (count) => {
    for (let id = 0; id < count; id++) {
      const result = call(id, rows);
      if (isObservable(result)) result.subscribe((value) => (seen.result = value));
      else seen.result = await result;
    }
  };
  await work(1);
  return { work, seen };
}

async function compare({ ours, byHand, providers = [], interceptors = [] }: Case, count: number): Promise<string[]> {
  const rows = rowsOf(count);
  const library = await candidate(rows, [provideHttpClient(), ...providers], ours);
  const hand = await candidate(rows, [provideHttpClient(withInterceptors(interceptors))], () =>
    byHand(inject(HttpClient)),
  );
  // The parts of a form have a random boundary, so only its result is compared.
  if (hand.seen.body instanceof FormData) assert.deepEqual(library.seen.result, hand.seen.result);
  else assert.deepEqual(library.seen, hand.seen);
  const times = await measure({ ours: library.work, hand: hand.work }, ROUNDS);
  return [ratio(times.ours, times.hand), median(times.hand).toFixed(1)];
}

/** `BENCH_CASES` is a pattern for the names of the cases to run. */
export async function run(): Promise<void> {
  const wanted = new RegExp(process.env['BENCH_CASES'] ?? '');
  for (const cases of [INTERFACES, FEATURES]) {
    const table: Record<string, object> = {};
    for (const [name, one] of Object.entries(cases).filter(([name]) => wanted.test(name))) {
      const [[small, smallTime], [large, largeTime]] = [await compare(one, 1), await compare(one, 1000)];
      table[name] = { '1 row': small, 'by hand, µs': +smallTime, '1,000 rows': large, 'by hand, µs ': +largeTime };
    }
    console.table(table);
  }
}
