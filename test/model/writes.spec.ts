import { HttpBackend, HttpErrorResponse, HttpEvent, HttpRequest, HttpResponse } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { BeforeRequest, OnError, PUT, RestClient, Without } from 'ngx-grappa';
import { Authenticate, AuthSession, provideAuth } from 'ngx-grappa/auth';
import { Debounce, Fallback, Latest, Live, Retry, Throttle, Timeout } from 'ngx-grappa/policies';
import { map, Observable, Subscriber, timer } from 'rxjs';
import { make, watch } from '../calls';
import { provideReshaping } from '../real-app';
import { useFakeClock } from '../timed';
import { pass } from './clock';
import { MODEL_SETTINGS } from './settings';

useFakeClock();

const FEATURES = {
  Retry: () => Retry({ jitter: false }),
  Timeout: () => Timeout(1000),
  Live: () => Live(),
  Fallback: () => Fallback('recovered'),
  OnError: () => OnError(async () => 'recovered'),
};
const PACING = { Debounce: () => Debounce(100), Throttle: () => Throttle(100), Latest: () => Latest() };
const some = <Name extends string>(table: Record<Name, unknown>) => fc.subarray(Object.keys(table) as Name[]);

const setups = fc.record({
  features: some(FEATURES),
  pacing: some(PACING),
  waits: fc.boolean(),
  reshapes: fc.boolean(),
});
const steps = fc.array(
  fc.oneof(
    { weight: 4, arbitrary: fc.record({ save: fc.constantFrom('save', 'save', 'saveOnce'), note: fc.nat(1) }) },
    { weight: 4, arbitrary: fc.record({ answer: fc.nat(3) }) },
    { weight: 2, arbitrary: fc.record({ breakNext: fc.constantFrom(503, 500, 0) }) },
    { weight: 3, arbitrary: fc.record({ wait: fc.constantFrom(1, 60, 150, 1100) }) },
    { weight: 1, arbitrary: fc.record({ happen: fc.constantFrom('expire', 'pagehide') }) },
  ),
  { maxLength: 40, size: 'max' },
);
type Of<Arbitrary> = Arbitrary extends fc.Arbitrary<infer Value> ? Value : never;

/** Applies each request as it is sent, so only the library can put writes out of order. Answers come in any order. */
class Server implements HttpBackend {
  readonly sent: { url: string; call: number; status: number; isApplied: boolean; to: Subscriber<unknown> }[] = [];
  token = 0;
  /** A 500 and a lost connection come after the work is done. */
  nextStatus = 200;

  get open() {
    return this.sent.filter(({ to }) => !to.closed);
  }

  handle({ url, body, headers }: HttpRequest<{ call: number }>) {
    return new Observable<HttpEvent<unknown>>((to) => {
      const status = headers.get('Authorization') === `Bearer ${this.token}` ? this.nextStatus : 401;
      this.nextStatus = 200;
      this.sent.push({ url, call: body!.call, status, isApplied: ![401, 503].includes(status), to });
    });
  }

  answer({ status, to }: Server['sent'][number]) {
    if (status !== 200) return to.error(new HttpErrorResponse({ status }));
    to.next(new HttpResponse({ body: 'saved' }));
    to.complete();
  }
}

async function play(setup: Of<typeof setups>, taken: Of<typeof steps>) {
  @RestClient({ baseUrl: '/notes', use: [Authenticate(), ...setup.features.map((name) => FEATURES[name]())] })
  class Notes {
    @PUT('/{0}', { use: setup.pacing.map((name) => PACING[name]()) }) save!: (
      id: number,
      note: object,
    ) => Observable<string>;
    @PUT('/{0}') @Without(Retry) saveOnce!: (id: number, note: object) => Observable<string>;
    @BeforeRequest() pause() {
      return setup.waits ? timer(30) : undefined;
    }
  }
  const server = new Server();
  const auth = provideAuth({ refresh: () => timer(50).pipe(map(() => ({ accessToken: `${server.token}` }))) });
  const api = make(Notes, setup.reshapes ? provideReshaping() : [], { provide: HttpBackend, useValue: server }, auth);
  TestBed.inject(AuthSession).set({ accessToken: '0' });

  const calls: (ReturnType<typeof watch> & { note: number; member: string })[] = [];
  for (const step of taken) {
    if ('save' in step) {
      const call = watch(api[step.save as 'save'](step.note, { call: calls.length }));
      calls.push(Object.assign(call, { note: step.note, member: step.save }));
    } else if ('answer' in step) {
      if (server.open.length) server.answer(server.open[step.answer % server.open.length]);
    } else if ('breakNext' in step) server.nextStatus = step.breakNext;
    else if ('wait' in step) await pass(step.wait);
    else if (step.happen === 'expire') server.token++;
    else window.dispatchEvent(new Event('pagehide'));
    await pass();
  }
  for (let round = 0; round < 100 && calls.some(({ done, error }) => !done && !error); round++) {
    for (const sent of server.open) server.answer(sent);
    await pass(500);
  }
  return { calls, sent: server.sent };
}

async function always(check: (outcome: Awaited<ReturnType<typeof play>>, setup: Of<typeof setups>) => number) {
  let judged = 0;
  const property = fc.asyncProperty(setups, steps, async (setup, taken) => {
    judged += check(await play(setup, taken), setup);
  });
  await fc.assert(property, MODEL_SETTINGS);
  expect(judged).toBeGreaterThan(MODEL_SETTINGS.numRuns / 10);
}

describe('through any order of writes, answers, faults and expiries', () => {
  it('of the writes to one URL that were made one after another, the server ends with the last that it has applied', () =>
    always(({ sent }) => {
      for (const url of ['/notes/0', '/notes/1']) {
        const applied = sent.filter((one) => one.url === url && one.isApplied).map(({ call }) => call);
        expect(applied).toEqual([...applied].sort((a, b) => a - b));
      }
      return sent.length - new Set(sent.map(({ call }) => call)).size;
    }));

  it('each write is applied, or its caller hears that it may not be', () =>
    always(({ calls, sent }, { pacing }) => {
      calls.forEach(({ values, error, done, note, member }, call) => {
        expect(done || !!error).toBe(true);
        if (values.length) {
          expect([values, sent.some((one) => one.call === call && one.status === 200)]).toEqual([['saved'], true]);
        } else if (done) {
          // Only pacing ends a call without a value, and only for another write to its URL.
          const rivals = calls.filter((other) => other.note === note);
          expect([pacing.length > 0, member, rivals.length > 1]).toEqual([true, 'save', true]);
        }
      });
      return calls.length;
    }));
});
