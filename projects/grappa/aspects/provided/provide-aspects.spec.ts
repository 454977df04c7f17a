import {
  Component,
  createEnvironmentInjector,
  EnvironmentInjector,
  inject,
  Injectable,
  PLATFORM_ID,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { failure, grappaError, make, value } from '@test/calls';
import { GET } from 'ngx-grappa';
import {
  After,
  AfterReturn,
  AfterThrow,
  Around,
  Before,
  createAnnotation,
  JoinPoint,
  Proceed,
  provideAspects,
} from 'ngx-grappa/aspects';
import { provideGrappaMock } from 'ngx-grappa/mock';
import { Observable } from 'rxjs';

let log: string[];
let warn: jest.SpyInstance;
beforeEach(() => {
  log = [];
  warn = jest.spyOn(console, 'warn').mockImplementation();
});
afterEach(() => warn.mockRestore());

const Roles = createAnnotation<string[]>('Roles');
const Timed = createAnnotation('Timed', 'method');

@Roles('user')
class Accounts {
  static open() {}
  @Timed() @Roles('admin', 'owner') close(fail = false) {
    if (fail) throw new Error('no');
    return 'closed';
  }
  list() {}
  @Roles('reader') @GET('/me') me!: () => Observable<unknown>;
}

@Injectable()
class Permissions {
  @Before(Roles) check({ methodName }: JoinPoint, ...roles: string[]) {
    log.push(`${methodName}: ${roles}`);
  }
}

@Injectable()
class Timing {
  @AfterThrow(Timed) threw({ error }: JoinPoint) {
    log.push(error.message);
  }
  @After(Timed) after() {
    log.push('after');
  }
  @AfterReturn(Timed) gave({ returnValue }: JoinPoint) {
    log.push(returnValue);
  }
  @Around(Timed) around(_: JoinPoint, proceed: Proceed) {
    log.push('around');
    return proceed().toUpperCase();
  }
}

describe('provideAspects', () => {
  it('selects by the nearest annotation, once, and passes its arguments', async () => {
    const accounts = make(Accounts, provideAspects(Permissions), provideGrappaMock({ routes: { '*': 1 } }));
    accounts.close();
    accounts.list();
    Accounts.open();
    await value(accounts.me());
    expect(log).toEqual(['close: admin,owner', 'list: user', 'open: user', 'me: reader']);
    expect(warn).not.toHaveBeenCalled();
  });

  it('runs aspects as they are listed, and the kinds of advice as try, catch and finally would', () => {
    const accounts = make(Accounts, provideAspects(Permissions), provideAspects(Timing));
    expect(accounts.close()).toBe('CLOSED');
    expect(() => accounts.close(true)).toThrow('no');
    expect(log.join(' ')).toBe('close: admin,owner around closed after close: admin,owner around no after');
  });

  it("does not run one test bed's advice in the next, nor after its own has ended", () => {
    const old = make(Accounts, provideAspects(Permissions));
    expect([make(Accounts).close(), old.close()]).toEqual(['closed', 'closed']);
    expect(log).toEqual([]);
  });

  it("adds a route's aspects for what the route makes, without repeating the root's", () => {
    const atRoot = make(Accounts, provideAspects(Permissions));
    const route = createEnvironmentInjector(
      [Accounts, provideAspects(Timing, Permissions)],
      TestBed.inject(EnvironmentInjector),
    );
    expect([atRoot.close(), route.get(Accounts).close()]).toEqual(['closed', 'CLOSED']);
    expect(log.filter((line) => line.startsWith('close:'))).toHaveLength(2);
  });

  it('selects by class and member, not by name, and may inject what it advises', async () => {
    const declare = () => {
      class Cart {
        add() {}
        clear() {}
        @GET('/cart') load!: () => Observable<unknown>;
      }
      return Cart;
    };
    const [Cart, Namesake] = [declare(), declare()];
    @Injectable()
    class Audit {
      cart = inject(Cart);
      @Before(Cart, ['add', 'load']) note({ methodName, target }: JoinPoint) {
        log.push(`${methodName} ${target === this.cart}`);
      }
    }
    const cart = make(Cart, Namesake, provideAspects(Audit), provideGrappaMock());
    cart.add();
    cart.clear();
    TestBed.inject(Namesake).add();
    await failure(cart.load());
    expect(log).toEqual(['add true', 'load true']);
  });

  it("lets an aspect's subclass inherit, override and redeclare advice", () => {
    @Injectable()
    class Overriding extends Permissions {
      override check() {
        log.push('overridden');
      }
    }
    @Injectable()
    class Redeclaring extends Permissions {
      @Before(Timed) override check() {
        log.push('redeclared');
      }
    }
    const accounts = make(Accounts, provideAspects(Overriding, Redeclaring));
    accounts.list();
    accounts.close();
    expect(log).toEqual(['overridden', 'overridden', 'redeclared']);
  });

  it("advises a component's method", () => {
    @Component({ template: '<button (click)="save()">Save</button>' })
    class Editor {
      @Roles('editor') save() {}
    }
    TestBed.configureTestingModule({ providers: [provideAspects(Permissions)] });
    const fixture = TestBed.createComponent(Editor);
    fixture.nativeElement.querySelector('button').click();
    expect(log).toEqual(['save: editor']);
  });

  it('never guesses an injector on a server, and warns of it', () => {
    make(Accounts, provideAspects(Permissions), { provide: PLATFORM_ID, useValue: 'server' }).list();
    Accounts.open();
    expect(log).toEqual(['list: user']);
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('Accounts.open runs without the advice'));
  });

  it('warns of a selector that matches nothing', () => {
    class Lost {
      @Before(createAnnotation('Unused')) a() {}
      @Before(Accounts, 'shut' as never) b() {}
    }
    provideAspects(Lost);
    expect(warn.mock.calls.flat()).toEqual([
      expect.stringMatching(/^Lost.a matches nothing.*@Unused/),
      expect.stringMatching(/^Lost.b matches nothing: Accounts.shut/),
    ]);
  });

  it.each([
    [() => provideAspects(Accounts), 'Accounts has no advice'],
    [() => Timed()(class {}), '@Timed is on the class, but it is for a method'],
    [() => Before(undefined as never)({}, 'a', { value: () => 0 }), 'circular import'],
    [() => Before(Timed)(class {}, 'a', { value: () => 0 }), 'instance method'],
  ])('refuses a mistake (%#)', (mistake, message) => expect(mistake).toThrow(grappaError('declaration', message)));
});
