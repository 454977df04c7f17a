import { HttpContextToken, HttpEvent, HttpHandlerFn, HttpRequest, HttpResponse } from '@angular/common/http';
import { inject, Injector } from '@angular/core';
import { REST_CALL } from 'ngx-grappa';
import { copyContext, IS_PROBE, WATCHER_SLOT } from 'ngx-grappa/internal';
import { Observable, of } from 'rxjs';
import { checkOptions, Engine, handlerAnswer, OwnMock, Received, variablesOf } from '../core';
import { INLINE_MOCK, isDue, SHARED_SETTINGS } from '../inline/inline-mock';
import { MOCK_OPTIONS, MockOptions } from '../options';
import { HttpCaller } from './http-caller';
import { readRequest } from './read-request';
import { Final } from './read-wire';

/** The doors that let a request pass. A chain can hold the mock twice, and it must not judge a request twice. */
const PASSED = /* @__PURE__ */ new HttpContextToken<readonly HttpDoor[]>(() => []);

/** Hands `HttpClient`'s requests to the engine. */
export class HttpDoor {
  /** The devtools' mocks live in injectors of their own, which have none. */
  private readonly watcherSlot = inject(WATCHER_SLOT, { optional: true });
  private inlineUses = new WeakMap<object, number>();

  constructor(
    private readonly engine: Engine<Final, MockOptions>,
    private readonly injector: Injector,
  ) {}

  /** A mock that is listed by hand answers before the cache's watcher has seen the request, so it shows it first. */
  intercept(request: HttpRequest<unknown>, next: HttpHandlerFn): Observable<HttpEvent<unknown>> {
    const watcher = this.watcherSlot?.watcher;
    return watcher ? watcher.afterInterceptors(request, (seen) => this.handle(seen, next)) : this.handle(request, next);
  }

  forgetInlineUses(): void {
    this.inlineUses = new WeakMap();
  }

  private handle(http: HttpRequest<unknown>, next: HttpHandlerFn): Observable<HttpEvent<unknown>> {
    // The outbox asks whether there is a server, which is no request of the app's.
    if (read(http, IS_PROBE) && this.engine.options.enabled !== false) return of(new HttpResponse());
    if (read(http, PASSED)?.includes(this)) return next(http);
    return new Observable((subscriber) => {
      const caller = new HttpCaller(http, subscriber, this.injector, () => next(this.markPassed(http)));
      caller.run(() => this.serve(http, caller));
    });
  }

  private serve(http: HttpRequest<unknown>, caller: HttpCaller): void {
    const own = read(http, MOCK_OPTIONS);
    const options = own ? { ...this.engine.options, ...checkOptions(own) } : this.engine.options;
    if (options.enabled === false) return caller.pass();
    const received = readRequest(http, read(http, REST_CALL) ?? undefined);
    this.engine.serve(received, caller, options, this.inlineOf(http, received, options));
  }

  private inlineOf(http: HttpRequest<unknown>, { request, call }: Received, options: MockOptions): OwnMock | undefined {
    const inline = read(http, INLINE_MOCK);
    if (!inline) return undefined;
    const uses = this.inlineUses.get(inline.identity) ?? 0;
    return {
      pathParams: call ? variablesOf(call) : {},
      isDue: () => isDue({ ...read(http, SHARED_SETTINGS), ...inline.settings }, request, uses),
      take: () => {
        this.inlineUses.set(inline.identity, uses + 1);
        return handlerAnswer(inline.handlerFor(options.scenario), call?.label ?? request.method, this.engine.warn);
      },
    };
  }

  private markPassed(http: HttpRequest<unknown>): HttpRequest<unknown> {
    // A retry sends the same context again, so the mark goes on a copy.
    const context = copyContext(http.context);
    return http.clone({ context: context.set(PASSED, [...context.get(PASSED), this]) });
  }
}

/** `get` alone would store the token's default in the user's context. */
function read<T>({ context }: HttpRequest<unknown>, token: HttpContextToken<T>): T | undefined {
  return context.has(token) ? context.get(token) : undefined;
}
