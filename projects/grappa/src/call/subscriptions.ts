import { HttpRequest } from '@angular/common/http';
import { untracked } from '@angular/core';
import {
  Backlog,
  CacheControl,
  CachedEndpoint,
  Caller,
  CallStep,
  currentCaller,
  DeclaredCall,
  EndpointFacts,
  isSafe,
  PrivateRecord,
} from 'ngx-grappa/internal';
import { from, Observable, Subscription, tap } from 'rxjs';
import { RestCall } from '../contract/call';
import { CallRecord, RECORD_SOURCE, RecordSource } from '../contract/call-record';
import { PassedOn } from '../contract/signature';
import { Plan } from '../request/request-plan';
import { emitsEvents } from '../response/observe';

// Past the after-filters, each step gets the record as a parameter. Grappa's after-filters and the steps outside them
// run once, when the member is called, so no parameter can carry a record through them. `call/subscriptions.ts` finds
// it again on their far side. Only after a wait in the app's own filter or advice does it have to choose, and it
// takes the oldest subscription that has no request under way.

/** The record of one subscription. */
export class SubscriptionRecord implements CallRecord, PrivateRecord, RecordSource {
  user: CallRecord['user'];
  backlog: Backlog | undefined;
  /** The subscription to its latest request, once it has started one. */
  request: Subscription | undefined;
  private wasDropped = false;
  private knownSecrets: CallRecord['secrets'] | undefined;

  constructor(
    readonly owner: Subscriptions,
    readonly caller: Caller | undefined,
    readonly control: CacheControl | undefined,
    /** The caller's subscription. */
    readonly subscription: Subscription,
  ) {}

  get call(): RestCall {
    return this.owner.call;
  }

  get facts(): EndpointFacts {
    return this.owner.pipeline.facts;
  }

  get askedBy(): CallRecord['askedBy'] {
    return this.caller?.kind ?? 'code';
  }

  get asksServer(): boolean {
    return !!this.caller?.asksServer;
  }

  get isBackground(): boolean {
    return !!this.caller?.isBackground;
  }

  get secrets(): CallRecord['secrets'] {
    this.knownSecrets ??= { names: new Set(), values: new Set() };
    return this.knownSecrets;
  }

  get isDropped(): boolean {
    return this.wasDropped;
  }

  set isDropped(isDropped: boolean) {
    this.wasDropped = isDropped;
    if (isDropped) this.caller?.onDropped?.();
  }

  staleWhen(event: Observable<unknown>): void {
    this.caller?.load?.staleWhen(event);
  }

  writesBy(method: string): boolean {
    if (isSafe(method)) return false;
    const { cached, invalidates } = this.facts;
    const isSearch = this.askedBy === 'resource' || (cached && method === this.call.method);
    return !!invalidates || !isSearch;
  }

  mentions(kind: object): boolean {
    return this.owner.plan.kinds.includes(kind);
  }

  report(kind: CallStep | 'start' | 'value' | 'end', request?: HttpRequest<unknown>): void {
    const { activity } = this.owner.plan;
    if (activity.observed) activity.next({ kind, record: this, request });
  }

  /** The result of the call, which the devtools follow if they listen. */
  reported(result: Observable<unknown>): Observable<unknown> {
    const { activity } = this.owner.plan;
    if (!activity.observed) return result;
    this.report('start');
    return from(result).pipe(
      tap({
        next: () => this.report('value'),
        error: (error: unknown) => activity.next({ kind: 'error', record: this, error }),
        finalize: () => this.report('end'),
      }),
    );
  }

  resume<T>(fn: () => T): T {
    // What interceptors, filters and option functions read is no dependency of an effect that subscribes.
    return untracked(() => this.owner.plan.starting.with(this, fn));
  }

  current(): this {
    return this;
  }
}

/** It keeps its subscriptions out of sight, so that a test can still compare it with a plain object. */
export class Call implements RestCall {
  declare readonly client: object;
  declare readonly member: string;
  declare readonly label: string;
  declare readonly method: string;
  declare readonly template: string;
  declare readonly args: readonly unknown[];
  readonly #source: RecordSource;

  constructor(shared: Plan['call'], args: readonly unknown[], source: RecordSource) {
    this.client = shared.client;
    this.member = shared.member;
    this.label = shared.label;
    this.method = shared.method;
    this.template = shared.template;
    this.args = args;
    this.#source = source;
  }

  get [RECORD_SOURCE](): RecordSource | undefined {
    // A step may pass on an object that only inherits from this one.
    return #source in this ? this.#source : undefined;
  }
}

/** The compiled way of one endpoint. */
export interface Pipeline {
  readonly plan: Plan;
  readonly facts: EndpointFacts;
  /** Makes one call. */
  readonly send: (args: readonly unknown[], passedOn?: PassedOn) => Observable<unknown> | Promise<unknown>;
}

/**
 * The subscriptions to one call. After-filters and the steps outside them run once, when the member is called, so no
 * parameter can carry a record through them. This finds it again on their far side, and passes it on from there.
 */
export class Subscriptions implements DeclaredCall, RecordSource {
  readonly call: RestCall;
  readonly plan: Plan;
  /** What the outermost step gave. */
  result!: Observable<unknown>;
  private readonly caller = currentCaller();
  private records: readonly SubscriptionRecord[] = NONE;

  constructor(
    readonly pipeline: Pipeline,
    args: readonly unknown[],
    readonly passedOn: PassedOn | undefined,
  ) {
    this.plan = pipeline.plan;
    this.call = new Call(this.plan.call, args, this);
  }

  get cached(): CachedEndpoint | undefined {
    return this.pipeline.facts.cached;
  }

  get emitsEvents(): boolean {
    return emitsEvents(this.plan.options);
  }

  again(args: readonly unknown[]): Observable<unknown> {
    return this.pipeline.send(args, this.passedOn) as Observable<unknown>;
  }

  /** Gives each subscription to the result a record. */
  with(control: CacheControl | undefined): Observable<unknown> {
    return new Observable((subscriber) => {
      const record = this.open(subscriber, control);
      const observer = (!control && record.caller?.load?.deliverTo(subscriber)) || subscriber;
      return record.resume(() => record.reported(this.result).subscribe(observer));
    });
  }

  /** Makes the record of a new subscription. */
  open(subscription: Subscription, control?: CacheControl): SubscriptionRecord {
    const [before, now] = [this.caller, currentCaller()];
    const caller = before && now && before !== now ? { ...before, ...now } : (now ?? before);
    const record = new SubscriptionRecord(this, caller, control, subscription);
    this.records = this.records.length ? [...this.records.filter(isOpen), record] : [record];
    return record;
  }

  /**
   * The record of the subscription that is starting. After a wait in the app's own after-filter or advice, it is the
   * oldest that has no request under way. If that is ever the wrong one, it belongs to an earlier user, and the request
   * is refused rather than sent as the next.
   */
  current(): SubscriptionRecord {
    const starting = this.plan.starting.current as SubscriptionRecord | undefined;
    if (starting?.owner === this) return starting;
    const open = this.records.filter(isOpen);
    return (
      open.find(({ request }) => !request) ??
      open.find(({ request }) => request?.closed) ??
      open[0] ??
      // A step may go on after the caller has left, or subscribe by itself, as one that makes a Promise does.
      this.records.find(({ request }) => !request?.closed) ??
      this.open(Subscription.EMPTY)
    );
  }
}

const NONE: readonly SubscriptionRecord[] = [];

function isOpen({ subscription }: SubscriptionRecord): boolean {
  return !subscription.closed;
}
