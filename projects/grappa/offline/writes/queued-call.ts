import { HttpEvent, HttpHandlerFn, HttpRequest, HttpResponse } from '@angular/common/http';
import { inject, untracked } from '@angular/core';
import { CallRecord, GrappaError } from 'ngx-grappa';
import { copy, fail, injectWriteOrder, privateOf, RecordField } from 'ngx-grappa/internal';
import { ɵPatch as Patch } from 'ngx-grappa/signals';
import { Observable, Subscriber } from 'rxjs';
import { Connection } from '../connection';
import { CurrentUser } from '../current-user';
import { Database } from '../store/database';
import { StoredWrite } from '../store/format';
import { unstorableIn } from '../store/storable';
import { Callers, isStalled } from './callers';
import { realIdIn } from './delivery';
import { Endpoint, Endpoints } from './endpoints';
import { Optimistic } from './optimistic';
import { neededIds, pathOf } from './order';
import { Queue } from './queue';
import { Send, withKey } from './send';
import { randomHex, withoutOwnId } from './temp-ids';

declare const ngDevMode: boolean;

/** What each subscription to a `Queued` member is. */
export const queuedCalls = /* @__PURE__ */ new RecordField<QueuedCall | Send>();

/** These options of a view say nothing of the request, so a send can do without them. */
const ABOUT_THE_RESULT = ['observe', 'signal', 'reportProgress', 'onUpload', 'onDownload'];

interface Services {
  readonly queue: Queue;
  readonly callers: Callers;
  readonly endpoints: Endpoints;
  readonly optimistic: Optimistic;
  readonly connection: Connection;
  readonly currentUser: CurrentUser;
  readonly database: Database;
}

export function injectServices(): Services {
  return {
    queue: inject(Queue),
    callers: inject(Callers),
    endpoints: inject(Endpoints),
    optimistic: inject(Optimistic),
    connection: inject(Connection),
    currentUser: inject(CurrentUser),
    database: inject(Database),
  };
}

/** One subscription of the app's to a `Queued` member. Where there is no user or no store, it is a plain call. */
export class QueuedCall {
  /** It is `''` for a plain call. */
  user: string;
  private readonly args: readonly unknown[];
  private readonly creates: string | undefined;
  private patches: Patch[];

  constructor(
    readonly endpoint: Endpoint,
    private readonly record: CallRecord,
    private readonly subscriber: Subscriber<unknown>,
    private readonly services: Services,
  ) {
    const { args } = record.call;
    services.endpoints.check(endpoint.site);
    checkStorable(endpoint.site.label, args);
    this.checkView(args);
    this.user = services.currentUser.now();
    this.args = copy(args);
    this.creates = withoutOwnId(args, endpoint.options.creates).id;
    this.patches = services.optimistic.apply(endpoint, args);
    subscriber.add(() => this.endPatches(false));
  }

  /** Stores the write in place of sending it, and gives its answer whenever that comes. */
  exchange(request: HttpRequest<unknown>, next: HttpHandlerFn): Observable<HttpEvent<unknown>> {
    const { queue, callers, optimistic, database } = this.services;
    const key = this.newKey();
    const sendOnce = (): Observable<HttpEvent<unknown>> => next(withKey(request, key));
    if (!this.user) return sendOnce();

    const order = injectWriteOrder();
    return new Observable<HttpResponse<unknown>>((subscriber) => {
      order.handOff(request);
      privateOf(this.record).report('queued');
      const write = this.writeOf(request, key);
      const onWait = this.endpoint.options.provisional && ((): void => this.giveProvisional());
      callers.add({ write, subscriber, onWait });
      optimistic.adopt(write.id, this.patches.splice(0));
      queue.add(write).catch((error: unknown) => {
        database.warn(error);
        callers.remove(write.id);
        this.tryOnce(write, sendOnce, subscriber);
      });
    });
  }

  /** The result of a plain call. */
  onResult(value: unknown): void {
    const real = realIdIn({ value }, this.endpoint.options.creates);
    if (this.creates && real !== undefined) this.services.queue.ids.set(this.creates, real);
    this.endPatches(true);
  }

  private writeOf(request: HttpRequest<unknown>, key: StoredWrite['key']): StoredWrite {
    const { queue, connection } = this.services;
    const { member, template, label } = this.endpoint.site;
    const { user, args, creates } = this;
    let hasWaited = !untracked(connection.isOnline);
    for (const earlier of queue.writes.values()) {
      hasWaited ||= isStalled(earlier);
      if (hasWaited) break;
    }
    return {
      ...{ id: randomHex(), user, member, template, label, args, creates, key, hasWaited },
      state: 'waiting',
      method: request.method,
      path: pathOf(request),
      createdAt: Date.now(),
    };
  }

  private newKey(): StoredWrite['key'] {
    const { idempotencyKey: name } = this.endpoint.options;
    return name ? [name === true ? 'Idempotency-Key' : name, randomHex()] : undefined;
  }

  /** The store has not taken the write, so its caller has to get the real result. Leaving still does not cancel it. */
  private tryOnce(
    write: StoredWrite,
    send: () => Observable<HttpEvent<unknown>>,
    subscriber: Subscriber<HttpResponse<unknown>>,
  ): void {
    const { queue, currentUser, optimistic, database } = this.services;
    const own = privateOf(this.record);
    if (database.isClosed || neededIds(write, queue.ids).length || currentUser.now() !== write.user) {
      return subscriber.error(new GrappaError('aborted', `${write.label}: it can neither be stored nor be sent now.`));
    }
    this.user = '';
    own.goesOnce = true;
    if (!subscriber.closed) this.patches = optimistic.apply(this.endpoint, this.args);
    own.resume(() =>
      send().subscribe({
        next: (event) => subscriber.next(event as HttpResponse<unknown>),
        error: (error: unknown) => subscriber.error(error),
        complete: () => subscriber.complete(),
      }),
    );
  }

  private giveProvisional(): void {
    const { subscriber, args } = this;
    const { site, options } = this.endpoint;
    try {
      const value: unknown = options.provisional!.apply(site.client, copy(args as unknown[]));
      const observesBody = (site.options.observe ?? 'body') === 'body' && !site.options.reportProgress;
      subscriber.next(
        observesBody || value instanceof HttpResponse ? value : new HttpResponse({ status: 202, body: value }),
      );
      subscriber.complete();
    } catch (error) {
      subscriber.error(error);
    }
  }

  private checkView(args: readonly unknown[]): void {
    const { label, ɵcallOptions } = this.endpoint.site;
    const names = ɵcallOptions.filter((options) => !args.includes(options)).flatMap(Object.keys);
    const lost = names.find((name) => !ABOUT_THE_RESULT.includes(name));
    if (!lost) return;
    fail('argument', `${label}: the ${lost} of withOptions cannot be stored.`, ngDevMode && 'Pass it as an argument.');
  }

  private endPatches(isSuccess: boolean): void {
    for (const patch of this.patches.splice(0)) patch.end(isSuccess);
  }
}

export function checkStorable(label: string, args: readonly unknown[]): void {
  args.forEach((arg, index) => {
    const part = unstorableIn(arg);
    if (!part) return;
    fail(
      'argument',
      `${label}: argument ${index} cannot be stored, as it has ${part}.`,
      ngDevMode && 'Pass plain data, dates and files.',
    );
  });
}
