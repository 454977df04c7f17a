import {
  Component,
  createEnvironmentInjector,
  EnvironmentInjector,
  Inject,
  inject,
  Injectable,
  InjectionToken,
  PLATFORM_ID,
  OnDestroy,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  BeforeRequest,
  endpoint,
  GET,
  provideGrappa,
  RestClient,
  restEndpoint,
  RestHttp,
  type RestOptions,
  type RestRequest,
  withOptions,
} from 'ngx-grappa';
import { map, of, switchMap } from 'rxjs';
import { failure, grappaError, make, value } from '@test/calls';
import { ECHO, type Echo } from '@test/wire';

const urlOf = async (call: Echo) => (await value(call)).url;

@Injectable({ providedIn: 'root' })
@RestClient(ECHO)
class Users {
  @GET('/users/{0}') find!: (id: number) => Echo;
  @GET('/users') list(): Echo {
    return endpoint();
  }
}

describe('a client', () => {
  it('is provided in root', async () => {
    expect(await urlOf(TestBed.inject(Users).find(1))).toBe('/users/1');
  });

  it('takes constructor arguments, with its decorators in either order', async () => {
    const NAME = new InjectionToken('name', { factory: () => 'x' });
    @RestClient(ECHO)
    @Injectable()
    class Api {
      constructor(
        readonly users: Users,
        @Inject(NAME) readonly name: string,
      ) {}
      @GET('/a') get!: () => Echo;
    }
    const api = make(Api);
    expect([api.users, api.name, await urlOf(api.get())]).toEqual([TestBed.inject(Users), 'x', '/a']);
  });

  it('needs no @RestClient', async () => {
    @Injectable()
    class Bare {
      @GET('/bare') get!: () => Echo;
    }
    expect(await urlOf(make(Bare, provideGrappa({ baseUrl: ECHO })).get())).toBe('/bare');
  });

  it('is provided by a component', async () => {
    @Component({ template: '', providers: [Users] })
    class Page {
      users = inject(Users);
    }
    expect(await urlOf(TestBed.createComponent(Page).componentInstance.users.find(1))).toBe('/users/1');
  });

  it('keeps its ngOnDestroy', () => {
    @Injectable()
    class Api extends Users implements OnDestroy {
      destroyed = false;
      @GET() get!: () => Echo;
      ngOnDestroy() {
        this.destroyed = true;
      }
    }
    const api = make(Api);
    TestBed.resetTestingModule();
    expect(api.destroyed).toBe(true);
  });

  it('has property endpoints that work detached, and that a spy can replace', async () => {
    const users = TestBed.inject(Users);
    expect(await urlOf(of(1).pipe(switchMap(users.find)))).toBe('/users/1');
    jest.spyOn(users, 'find').mockReturnValue(of({ url: 'spied' } as any));
    expect(await urlOf(users.find(1))).toBe('spied');
  });

  it('can call a method endpoint from a field initializer', async () => {
    @Injectable()
    class Api extends Users {
      all = this.list();
    }
    expect(await urlOf(make(Api).all)).toBe('/users');
  });

  it('may go on from endpoint() in a method', async () => {
    @Injectable()
    class Api extends Users {
      @GET('/{0}') shout(word: string) {
        return endpoint<Echo>(word.toUpperCase()).pipe(map(({ url }) => `${url}!`));
      }
    }
    expect(await value(make(Api).shout('a'))).toBe('/A!');
  });

  it('shares a named API through a token', async () => {
    const SHOP = new InjectionToken<RestOptions>('shop');
    @RestClient(SHOP)
    class Orders {
      @GET('/orders') list!: () => Echo;
    }
    expect(await urlOf(make(Orders, { provide: SHOP, useValue: { baseUrl: `${ECHO}/shop` } }).list())).toBe(
      '/shop/orders',
    );
    expect(await failure(make(Orders).list())).toEqual(grappaError('declaration', /Orders\.list: .*shop/));
  });
});

describe('a subclass', () => {
  @Injectable()
  @RestClient(`${ECHO}/admin`)
  class Admins extends Users {
    @GET('/roles') roles!: () => Echo;
    @GET('/all') override list(): Echo {
      return endpoint();
    }
  }

  it('inherits, adds and overrides, without touching its parent', async () => {
    const admins = make(Admins);
    const calls = [admins.find(1), admins.roles(), admins.list(), TestBed.inject(Users).list()];
    expect(await Promise.all(calls.map(urlOf))).toEqual(['/admin/users/1', '/admin/roles', '/admin/all', '/users']);
    expect('roles' in TestBed.inject(Users)).toBe(false);
  });

  it('stands in for its parent through useClass', async () => {
    expect(await urlOf(make(Users, { provide: Users, useClass: Admins }).find(1))).toBe('/admin/users/1');
  });
});

describe('a client made with new', () => {
  it('uses the injection context that it was made in', async () => {
    const route = createEnvironmentInjector(
      [provideGrappa({ params: { route: 1 } })],
      TestBed.inject(EnvironmentInjector),
    );
    expect(await urlOf(route.runInContext(() => new Users()).find(1))).toBe('/users/1?route=1');
  });

  it('falls back to the only live browser app', async () => {
    const users = new Users();
    make(RestHttp, provideGrappa({ params: { app: 1 } }));
    expect(await urlOf(users.find(1))).toBe('/users/1?app=1');
    TestBed.resetTestingModule();
    expect(await failure(users.find(1))).toEqual(grappaError('setup', 'Users.find: no injector.'));
  });

  it('never guesses on a server', async () => {
    make(RestHttp, provideGrappa(), { provide: PLATFORM_ID, useValue: 'server' });
    expect(await failure(new Users().find(1))).toEqual(grappaError('setup'));
  });
});

describe('restEndpoint', () => {
  it('works in a class with no decorators', async () => {
    class Plain {
      find = restEndpoint<(id?: number) => Echo>('GET', '/users/{id}', { baseUrl: ECHO });
    }
    const plain = make(Plain);
    expect(await urlOf(plain.find(1))).toBe('/users/1');
    expect(await urlOf(withOptions(plain, { params: { a: 1 } }).find(1))).toBe('/users/1?a=1');
    expect(await failure(plain.find())).toEqual(grappaError('argument', 'Plain.find: '));
  });

  it('gets the options and filters of its class', async () => {
    @Injectable()
    class Api extends Users {
      other = restEndpoint<() => Echo>('get', '/other');
      @BeforeRequest('other') tag(request: RestRequest) {
        request.params['tag'] = 1;
      }
    }
    expect(await urlOf(make(Api).other())).toBe('/other?tag=1');
  });
});

describe('RestHttp', () => {
  it('takes the options of the route that provides it', async () => {
    const root = make(RestHttp, provideGrappa({ baseUrl: ECHO }));
    const route = createEnvironmentInjector(
      [provideGrappa({ params: { route: 1 } }), RestHttp],
      TestBed.inject(EnvironmentInjector),
    );
    expect(await urlOf(route.get(RestHttp).request('GET', '/{0}', [1]))).toBe('/1?route=1');
    expect(await urlOf(root.request('GET', '/{0}', [1]))).toBe('/1');
  });
});

describe('withOptions', () => {
  it('stacks, reaches through hand-written methods, and leaves the client as it is', async () => {
    @Injectable()
    class Api extends Users {
      #id = 5;
      mine() {
        return this.find(this.#id);
      }
    }
    const api = make(Api);
    const view = withOptions(withOptions(api, { params: { a: 1 } }), { params: { b: 2 } });
    expect([await urlOf(view.mine()), await urlOf(api.mine())]).toEqual(['/users/5?a=1&b=2', '/users/5']);
  });
});
