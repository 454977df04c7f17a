import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import {
  applyDecorators,
  BeforeRequest,
  endpoint,
  ForEndpoint,
  GET,
  Header,
  POST,
  provideGrappa,
  RestClient,
  RestOptions,
  type RestRequest,
  Url,
  withOptions,
} from 'ngx-grappa';
import { Dedupe, Retry } from 'ngx-grappa/policies';
import { Observable } from 'rxjs';
import { failure, grappaError, make, value, watch } from '@test/calls';
import { ECHO, type Echo } from '@test/wire';
import { plainEngine, setEngine } from './engine-slot';

// Each test starts as an app that has not yet made a feature or used a parameter decorator.
beforeEach(() => setEngine(plainEngine));

function plain(options: RestOptions = {}) {
  @RestClient({ baseUrl: ECHO, ...options })
  class Plain {
    @GET() get!: () => Echo;
    @POST() post!: () => Echo;
  }
  return Plain;
}

function withParameters() {
  @RestClient(ECHO)
  class Parameters {
    @GET() get(@Url() link: string, @Header('X-Tag') tag: string): Echo {
      return endpoint(link, tag);
    }
  }
  return Parameters;
}

function withFilter() {
  @RestClient(ECHO)
  class Filtered {
    @GET() get!: () => Echo;
    @BeforeRequest() tag(request: RestRequest) {
      request.params['filtered'] = true;
    }
  }
  return Filtered;
}

describe('the engine', () => {
  const linked = { url: '/next?page=2', headers: { 'x-tag': 'a' } };

  it('serves parameter decorators alone, and a plain client beside them', async () => {
    expect(await value(make(withParameters()).get('/next?page=2', 'a'))).toMatchObject(linked);
    expect((await value(make(plain()).get())).method).toBe('GET');
  });

  it.each(['parameters', 'filter'])('serves parameters and filters when the %s came first', async (first) => {
    const early = first === 'filter' ? withFilter() : undefined;
    const Parameters = withParameters();
    const Filtered = early ?? withFilter();
    expect(await value(make(Parameters).get('/next?page=2', 'a'))).toMatchObject(linked);
    expect((await value(make(Filtered).get())).url).toBe('?filtered=true');
  });

  it('takes a bundle of no features', async () => {
    expect((await value(make(plain({ use: [applyDecorators()] })).get())).method).toBe('GET');
  });

  it('lets a first feature see the end of a write that began before it', () => {
    const api = make(plain(), provideHttpClientTesting());
    const http = TestBed.inject(HttpTestingController);
    watch(api.post());
    const view = withOptions(api, { use: [Dedupe()] });
    watch(view.get());
    watch(view.get());
    http.expectOne({ method: 'POST' }).flush(null);
    watch(view.get());
    expect(http.match({ method: 'GET' })).toHaveLength(2);
  });
});

describe('something in "use" that is no feature', () => {
  const refused = grappaError('declaration', 'Plain.get: "use" holds a non-feature. Call the feature');
  const use = [Retry as never];

  it.each([
    ['no feature', () => undefined],
    ['parameter decorators', withParameters],
    ['a filter', withFilter],
  ])('is refused in an app with %s', async (_, declare) => {
    declare();
    const calls: (() => Observable<unknown>)[] = [
      () => make(plain({ use })).get(),
      () => make(plain({ use: [] }), provideGrappa({ use })).get(),
      () => withOptions(make(plain()), { use }).get(),
    ];
    for (const call of calls) expect(await failure(call())).toEqual(refused);
  });

  it('is refused in ForEndpoint', async () => {
    const Plain = plain();
    const api = make(Plain, provideGrappa({ use: [ForEndpoint(Plain, 'get', { use })] }));
    expect(await failure(api.get())).toEqual(refused);
  });
});
