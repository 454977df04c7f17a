import { HttpInterceptorFn } from '@angular/common/http';
import {
  applyDecorators,
  defineFeature,
  Feature,
  FeatureSite,
  GET,
  provideGrappa,
  RestClient,
  Stage,
  Use,
  withOptions,
  Without,
} from 'ngx-grappa';
import { failure, grappaError, make, value } from '@test/calls';
import { ECHO, type Echo } from '@test/wire';

const add =
  (text: string): HttpInterceptorFn =>
  (request, next) =>
    next(request.clone({ params: request.params.append('t', text) }));
const tags = async (call: Echo) => new URLSearchParams((await value(call)).url).getAll('t');

function Tag(text: string, stage: number = Stage.Use): Feature {
  return defineFeature({ kind: Tag, setup: () => ({ stage, http: add(text) }) });
}

describe('a feature', () => {
  it('is replaced by the nearest of its kind', async () => {
    @RestClient(ECHO)
    class Plain {
      @GET() inherited!: () => Echo;
    }
    @Tag('class')
    class Api extends Plain {
      @GET() @Tag('member') own!: () => Echo;
      @GET('', { use: [Tag('listed')] }) listed!: () => Echo;
      @GET() @Without(Tag) none!: () => Echo;
    }
    const app = provideGrappa({ use: [Tag('app')] });
    expect(await tags(make(Plain, app).inherited())).toEqual(['app']);
    const api = make(Api, app);
    const calls = [
      api.inherited(),
      api.own(),
      api.listed(),
      api.none(),
      withOptions(api, { use: [Tag('call')] }).own(),
    ];
    expect(await Promise.all(calls.map(tags))).toEqual([['class'], ['member'], ['listed'], [], ['call']]);
  });

  it('runs at its stage, whatever the written order', async () => {
    @RestClient(ECHO)
    class Api {
      @Tag('late', Stage.Retry + 1) @GET() @Use(add('early')) get!: () => Echo;
    }
    expect(await tags(make(Api).get())).toEqual(['early', 'late']);
  });

  it('can be added to an inherited endpoint', async () => {
    @RestClient(ECHO)
    class Parent {
      @GET() get!: () => Echo;
    }
    class Child extends Parent {
      @Tag('child') override get: () => Echo = undefined!;
    }
    expect(await tags(make(Child).get())).toEqual(['child']);
    expect(await tags(make(Parent).get())).toEqual([]);
  });

  it('is set up once for each endpoint, and is told where', async () => {
    const sites: FeatureSite[] = [];
    @RestClient(ECHO)
    @defineFeature({ kind: {}, setup: (site) => void sites.push(site) })
    class Api {
      @GET('/a') a!: () => Echo;
      @GET('/b') b!: () => Echo;
    }
    const api = make(Api);
    await Promise.all([api.a(), api.a(), api.b()].map(value));
    expect(sites).toMatchObject([{ label: 'Api.a', method: 'GET', template: '/a', level: 'client' }, { member: 'b' }]);
    expect(sites[0].place).toBe(sites[1].place);
  });

  it('can change the arguments of the call', async () => {
    @RestClient(ECHO)
    class Api {
      @GET('/{0}')
      @defineFeature({
        kind: {},
        setup: () => ({ stage: Stage.Advice, call: (call, next) => next({ ...call, args: [call.args[0] + 1] }) }),
      })
      get!: (id: number) => Echo;
    }
    expect((await value(make(Api).get(1))).url).toBe('/2');
  });

  it('is refused when its step does not fit its stage', async () => {
    class Api {
      @GET() @Tag('x', Stage.Advice) get!: () => Echo;
    }
    expect(await failure(make(Api).get())).toEqual(grappaError('declaration', 'must have "call"'));
  });
});

describe('Use', () => {
  it('adds up from the farthest level, and Without skips one interceptor or all', async () => {
    const [a, b] = [add('a'), add('b')];
    @RestClient(ECHO)
    @Use(a, b)
    class Api {
      @GET() @Use(add('c')) @Use(add('d')) all!: () => Echo;
      @GET() @Without(a) one!: () => Echo;
      @GET() @Use(add('own')) @Without(Use) own!: () => Echo;
    }
    const api = make(Api);
    expect(await Promise.all([api.all(), api.one(), api.own()].map(tags))).toEqual([
      ['a', 'b', 'c', 'd'],
      ['b'],
      ['own'],
    ]);
  });
});

describe('applyDecorators', () => {
  it('bundles verbs, class decorators and features', async () => {
    const both = applyDecorators(Use(add('a')), Use(add('b')));
    @applyDecorators(RestClient(ECHO), Tag('class', Stage.Log))
    class Api {
      @applyDecorators(GET(), both) one!: () => Echo;
      @GET('', { use: [both] }) two!: () => Echo;
    }
    const api = make(Api);
    expect([await tags(api.one()), await tags(api.two())]).toEqual([
      ['a', 'b', 'class'],
      ['a', 'b', 'class'],
    ]);
  });
});
