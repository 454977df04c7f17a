import { HttpClient, HttpParams } from '@angular/common/http';
import { Injector } from '@angular/core';
import { Activity, Ambient, WatcherSlot } from 'ngx-grappa/internal';
import { Subject } from 'rxjs';
import { UrlPlan } from '../arguments/url-plan';
import { RestCall } from '../contract/call';
import { CallRecord } from '../contract/call-record';
import { RestOptions } from '../contract/options';
import { Run } from '../contract/per-call';
import { Place } from '../contract/place';
import { Signature } from '../contract/signature';
import { Endpoint } from '../registry/declarations';
import { Values } from '../values/kind';

/** All that is known about an endpoint of one client before it is called. A call only fills it in. */
export interface Plan {
  readonly endpoint: Endpoint;
  /** The part of a `RestCall` that every call shares. */
  readonly call: Omit<RestCall, 'args'>;
  /** Where its options and features come from, farthest first. */
  readonly places: readonly Place[];
  readonly options: RestOptions;
  readonly signature: Signature;
  readonly injector: Injector;
  readonly run: Run;
  readonly http: HttpClient;
  /** A copy of the options that each `HttpRequest` is made from. It keeps no reference, so one object serves them all. */
  readonly init: object;
  /** Each gives a new record. */
  readonly headers: (args: readonly unknown[]) => Values;
  readonly params: (args: readonly unknown[], onHttpParams?: (given: HttpParams) => void) => Values;
  /** A base function or a filter can change the URL for any request, so this compiles it again when that happens. */
  readonly urlPlanOf: (base: string, template: string) => UrlPlan;
  /** The record whose subscription is starting right now. */
  readonly starting: Ambient<CallRecord>;
  /** The kinds of feature that it has, or turns off. */
  readonly kinds: readonly object[];
  readonly watcherSlot: WatcherSlot;
  readonly activity: Subject<Activity>;
}
