import { HttpBackend, HttpErrorResponse, HttpParams, HttpRequest, HttpResponse } from '@angular/common/http';
import fc from 'fast-check';
import { BeforeRequest, defineFeature, HTTP, RequestOptions, REST_CALL, RestClient, Stage } from 'ngx-grappa';
import { of, throwError } from 'rxjs';
import { make, watch } from '@test/calls';
import { Id } from '@test/declared';
import { expectWarnings } from '@test/warnings';

// Many of these calls are mistakes, and a step changes which of them can be told.
expectWarnings();

const passing = defineFeature({
  kind: {},
  setup: () => [
    { stage: Stage.Advice, call: (call, next) => next(call) },
    { stage: Stage.BeforeRequest, request: (request, next) => next(request) },
    { stage: Stage.Use, http: (request, next) => next(request) },
  ],
});

const WAYS = ['plain', 'feature', 'before-filter'] as const;

const user = { id: 7, name: 'a b', tags: ['x', 'y'] };
const argument = fc.constantFrom<unknown>(
  ...[0, 1, 'text', '..', '', null, undefined, true, new Date(0), new Id('ab'), [1, 2], [], new Set(['s'])],
  ...[user, {}, { size: 5, q: { deep: [1] } }, new Map([['id', 3]]), new HttpParams({ fromString: 'p=1' })],
);

const OPTIONS: RequestOptions[] = [
  { baseUrl: '/api?key=k' },
  { baseUrl: () => 'https://example.com/v1/' },
  { query: true },
  { query: 0 },
  { query: 1 },
  { body: 0 },
  { pathParams: 1 },
  { emptyBody: true },
  { bodyType: 'json' },
  { bodyType: 'form' },
  { arrayFormat: 'comma' },
  { params: { size: 20 } },
  { params: (first) => ({ type: typeof first }) },
  { headers: { 'X-A': 1, 'x-a': 'last', 'X-B': () => null } },
  { observe: 'response' },
  { reportProgress: true },
  { validateStatus: (status) => status === 404 },
  { signal: AbortSignal.abort() },
];

const call = fc.record({
  method: fc.constantFrom('GET', 'POST', 'PUT', 'DELETE'),
  template: fc.constantFrom('', '/{0}', '/{0}/{1}', '/:id', '/{id}{/name}', '/a{?size}', '/a{?q*}', '?x={0}', '/{+0}'),
  options: fc.subarray(OPTIONS, { maxLength: 3 }).map((list): RequestOptions => Object.assign({}, ...list)),
  args: fc.oneof(fc.array(argument, { maxLength: 3 }), fc.constant([user, 0]), fc.constant([user, 0, [user]])),
  status: fc.constantFrom(200, 404),
});

type Call = typeof call extends fc.Arbitrary<infer T> ? T : never;

/** All that the backend and the caller see of a call. */
function outcomeOf({ method, template, options, args, status }: Call, way: (typeof WAYS)[number]) {
  @RestClient({ baseUrl: '/api', use: way === 'feature' ? [passing] : [] })
  class Api {
    @HTTP(method, template as string, options as object) call!: (...args: unknown[]) => any;
    filter() {}
  }
  if (way === 'before-filter') BeforeRequest()(Api.prototype, 'filter');

  const sent: unknown[] = [];
  const handle = (request: HttpRequest<unknown>) => {
    const { urlWithParams, headers, params, context } = request;
    const { args, baseUrl, variables, label } = context.get(REST_CALL)!;
    const texts = headers.keys().map((name) => [name, headers.getAll(name)]);
    const body = `${request.serializeBody()}`;
    sent.push([request.method, urlWithParams, params.keys(), texts, body, args, baseUrl, variables, label]);
    return status === 200 ? of(new HttpResponse({ body: 'ok' })) : throwError(() => new HttpErrorResponse({ status }));
  };
  const { values, error, done } = watch(make(Api, { provide: HttpBackend, useValue: { handle } }).call(...args));
  return { sent, values, done, error: error && [error.code, error.message] };
}

it('sends the same request and gives the same result as a call through steps that change nothing', () => {
  const seen = { sent: 0, refused: 0 };
  fc.assert(
    fc.property(call, (input) => {
      const [plain, ...others] = WAYS.map((way) => outcomeOf(input, way));
      expect(others).toEqual([plain, plain]);
      seen[plain.sent.length ? 'sent' : 'refused']++;
    }),
    { seed: 10, numRuns: 1000 },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(200);
});
