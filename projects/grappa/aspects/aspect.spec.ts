import { inject, LOCALE_ID } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { failure, grappaError, make, value, values, watch } from '@test/calls';
import { onMock } from '@test/timed';
import { endpoint, GET, provideGrappa, restEndpoint, Without } from 'ngx-grappa';
import { Aspect, weave } from 'ngx-grappa/aspects';
import { provideGrappaMock } from 'ngx-grappa/mock';
import { BehaviorSubject, firstValueFrom, NEVER, Observable, of, throwError } from 'rxjs';
import type { Advice } from './advice';

let log: string[];
beforeEach(() => (log = []));

const trace: Advice = {
  onEntry: ({ className, methodName, args }) => log.push(`${className}.${methodName}(${args})`),
  onSuccess: ({ returnValue }) => log.push(`gave ${returnValue}`),
  onException: ({ error }) => log.push(`threw ${error.message}`),
  onExit: () => log.push('exit'),
};
const named = (name: string): Advice => ({ onEntry: () => log.push(name), onExit: () => log.push(`/${name}`) });
const entries: Advice = { onEntry: ({ methodName }) => log.push(methodName) };
const anyUrl = () => provideGrappaMock({ routes: { '*': ({ url }) => url } });

describe('Aspect on a method', () => {
  class Box {
    #content = 'kept';
    @Aspect(trace) run<T>(work: () => T, ..._rest: unknown[]): T {
      return work.call(this);
    }
    content() {
      return this.#content;
    }
  }
  const box = new Box();
  const run = <T>(work: () => T) => box.run(Object.assign(work, { toString: () => '' }));

  it('leaves this, the result, the name and the length as they were', () => {
    expect(run(box.content)).toBe('kept');
    expect(log).toEqual(['Box.run()', 'gave kept', 'exit']);
    expect([box.run.name, box.run.length]).toEqual(['run', 1]);
  });

  it('throws the same error at once', () => {
    const error = new Error('no');
    expect(() =>
      run(() => {
        throw error;
      }),
    ).toThrow(error);
    expect(log).toEqual(['Box.run()', 'threw no', 'exit']);
  });

  it('follows a Promise', async () => {
    const result = run(async () => 1);
    expect(log).toEqual(['Box.run()']);
    expect(await result).toBe(1);
    await failure(run(() => Promise.reject(new Error('no'))));
    expect(log).toEqual(['Box.run()', 'gave 1', 'exit', 'Box.run()', 'threw no', 'exit']);
  });

  it.each([
    ['to its last value', () => values(run(() => of(1, 2))), ['gave 2', 'exit']],
    ['to its error', () => failure(run(() => throwError(() => new Error('no')))), ['threw no', 'exit']],
    [
      'until a caller has its first value',
      () => firstValueFrom(run(() => new BehaviorSubject(1).asObservable())),
      ['gave 1', 'exit'],
    ],
    ['until the subscriber leaves', () => watch(run(() => NEVER)).leave(), ['exit']],
    ['only once it is subscribed to', () => run(() => of(1)), []],
  ])('follows an Observable %s', async (_, act, expected) => {
    await act();
    expect(log.slice(1)).toEqual(expected);
  });

  it('hands on a Subject and a thenable untouched', () => {
    const [subject, builder] = [new BehaviorSubject(1), { then: jest.fn() }];
    expect(run(() => subject)).toBe(subject);
    expect(run(() => builder)).toBe(builder);
    expect(builder.then).not.toHaveBeenCalled();
  });

  it('lets around change the arguments or skip the call, and onEntry stop it', () => {
    const body = jest.fn((n: number) => n + 1);
    class Sums {
      @Aspect({ around: ({ args: [n] }, proceed) => (n < 0 ? 'skipped' : proceed([n * 10])) })
      @Aspect({
        onEntry: ({ args: [n] }) => {
          if (n > 50) throw new Error('too much');
        },
      })
      next(n: number) {
        return body(n);
      }
    }
    expect([new Sums().next(2), new Sums().next(-1)]).toEqual([21, 'skipped']);
    expect(() => new Sums().next(6)).toThrow('too much');
    expect(body).toHaveBeenCalledTimes(1);
  });

  it('advises accessors, which keep giving the same Observable', () => {
    const stream = of(1);
    class Model {
      @Aspect({ ...entries, onExit: ({ args }) => log.push(`${args.length}`) })
      get changes() {
        return stream;
      }
      set changes(_) {}
    }
    const model = new Model();
    model.changes = stream;
    expect(model.changes).toBe(stream);
    expect(log).toEqual(['changes', '1', 'changes', '0']);
  });

  it('asks disabled for each call', () => {
    class Quiet {
      @Aspect({ ...entries, disabled: ({ args }) => args[0] }) say(_quiet: boolean) {}
    }
    new Quiet().say(true);
    new Quiet().say(false);
    expect(log).toEqual(['say']);
  });

  it('refuses misspelled advice', () => {
    expect(() => Aspect({ onError: () => 0 } as Advice)).toThrow(grappaError('declaration', '"onError"'));
  });
});

describe('Aspect on a class', () => {
  it('covers own, inherited and static members but the ignored, and leaves the parent alone', () => {
    class Base {
      inherited() {}
    }
    @Aspect({ ...entries, ignore: ['skipped'] })
    class Child extends Base {
      static Other = Base;
      static make() {
        return new this();
      }
      get size() {
        return 1;
      }
      skipped() {}
    }
    const child = Child.make();
    child.inherited();
    child.skipped();
    new Base().inherited();
    expect([child.size, Child.Other, `${child}`]).toEqual([1, Base, '[object Object]']);
    expect(log).toEqual(['make', 'inherited', 'size']);
  });

  it('still gets its ngOnDestroy called', () => {
    @Aspect(entries)
    class Service {
      @Aspect(entries) work() {}
      @Aspect(named('own')) ngOnDestroy() {}
    }
    make(Service);
    TestBed.resetTestingModule();
    expect(log).toEqual(['ngOnDestroy', 'own', '/own']);
  });

  it('runs woven, class and member advice in that order, each as written', () => {
    @Aspect(named('a'))
    @Aspect(named('b'))
    class Ordered {
      @Aspect(named('c')) @Aspect(named('d')) run() {}
    }
    const undo = weave(Ordered, 'run', named('w'));
    new Ordered().run();
    undo();
    expect(log.join(' ')).toBe('w a b c d /d /c /b /a /w');
  });
});

describe('Aspect on endpoints', () => {
  it('runs once for each subscription, in every form, with the app first', async () => {
    @Aspect(entries)
    class Api {
      @Aspect(named('m')) @GET('/a') field!: () => Observable<string>;
      @GET('/b') @Aspect(named('m')) method(): Observable<string> {
        return endpoint();
      }
      plain = restEndpoint<() => Observable<string>>('GET', '/c');
      @GET('/d') @Without(Aspect) quiet!: () => Observable<string>;
    }
    const api = make(Api, anyUrl(), provideGrappa({ use: [Aspect({ onEntry: () => log.push('app') })] }));
    const field = api.field();
    expect(log).toEqual([]);
    for (const call of [field, field, api.method(), api.plain(), api.quiet()]) await value(call);
    expect(log.join(' ')).toBe('app field m /m app field m /m app method m /m app plain');
  });

  it('lets an async around use inject(), change the arguments or answer itself', async () => {
    const around: Advice['around'] = async ({ args: [id] }, proceed) => (id ? proceed([inject(LOCALE_ID)]) : 'none');
    const { api, mock } = onMock([Aspect({ around })]);
    mock.add('*', ({ url }) => url);
    expect([await value(api.get(1)), await value(api.get(0))]).toEqual(['/api/en-US', 'none']);
  });

  it('sends nothing when onEntry throws', async () => {
    const { api, mock } = onMock([Aspect({ onEntry: () => JSON.parse('{') })]);
    expect(await failure(api.post({}))).toMatchObject({ name: 'SyntaxError' });
    expect(mock.history).toHaveLength(0);
  });

  it('runs onExit for a caller that leaves after the injector is gone', () => {
    const { api, mock } = onMock([Aspect(named('a'))]);
    mock.onGet().hold();
    const call = watch(api.get());
    TestBed.resetTestingModule();
    call.leave();
    expect(log).toEqual(['a', '/a']);
  });
});

describe('weave', () => {
  class Clock {
    static zone() {}
    now() {}
    arrow = () => 0;
  }

  it('advises existing instances and static members until each undo, in any order', () => {
    const clock = new Clock();
    const undos = [weave(Clock, 'now', named('a')), weave(Clock, 'now', entries), weave(Clock, 'zone', entries)];
    Clock.zone();
    for (const undo of undos) {
      clock.now();
      undo();
    }
    Clock.zone();
    expect(log).toEqual(['zone', 'a', 'now', '/a', 'now']);
  });

  it('leaves the class as it was after the last undo, which may be repeated', () => {
    class Alarm extends Clock {}
    const original = Clock.prototype.now;
    const undos = [weave(Clock, 'now', entries), weave(Alarm, 'now', entries), weave(Clock, 'now', named('a'))];
    undos[0]();
    undos[0]();
    new Clock().now();
    for (const undo of undos) undo();
    expect([Clock.prototype.now, Object.hasOwn(Alarm.prototype, 'now'), log]).toEqual([original, false, ['a', '/a']]);
  });

  it('reaches an endpoint that has already been called, and not a sibling class', async () => {
    class Base {
      @GET('/a', { promise: true }) get!: () => Promise<string>;
    }
    class Child extends Base {}
    const child = make(Child, Base, anyUrl());
    await child.get();
    const undo = weave(Child, 'get', trace);
    await child.get();
    await TestBed.inject(Base).get();
    undo();
    expect(log).toEqual(['Child.get()', 'gave /a', 'exit']);
  });

  it('refuses what it cannot advise', () => {
    expect(() => weave(Clock, 'arrow', entries)).toThrow(grappaError('declaration', 'Clock.arrow'));
  });
});
