import { HttpClient, HttpEvent, HttpInterceptorFn } from '@angular/common/http';
import { Observable } from 'rxjs';
import { RestCall, RestRequest } from './call';
import { Loose, ReadOptions, RestOptions } from './options';
import { Level } from './place';
import { Transport } from './transport';

/**
 * One wrapper at one `Stage`. It runs in the injection context of the client.
 *
 * @example
 * const step: FeatureStep = { stage: Stage.Advice, call: (call, next) => next(call).pipe(take(1)) };
 */
export interface FeatureStep {
  stage: number;
  /**
   * Wraps the call, and what `next` returns is cold. Up to `Stage.AfterRequest` it runs when the member is called, and
   * past that on each subscription.
   */
  call?: (call: RestCall, next: (call: RestCall) => Observable<Loose>) => Observable<unknown>;
  /** Wraps the request before it is encoded. It runs on each subscription. */
  request?: (
    request: RestRequest,
    next: (request: RestRequest) => Observable<HttpEvent<unknown>>,
  ) => Observable<HttpEvent<unknown>>;
  /** Wraps the HTTP exchange. It runs on each subscription. */
  http?: HttpInterceptorFn;
  /** Private. */
  ɵfacts?: object;
}

/**
 * The endpoint that a feature is being set up for.
 *
 * @example
 * const onlyReads = (site: FeatureSite) => (site.method === 'GET' ? step : undefined);
 */
export interface FeatureSite extends Omit<RestCall, 'args'> {
  /** Where the feature was given. */
  readonly level: Level;
  /** Stands for that place. Endpoints that got the feature from the same class, say, see the same object. */
  readonly place: object;
  /** The endpoint's options, with the nearest level winning. `headers`, `params` and `use` are not merged here. */
  readonly options: Readonly<ReadOptions<RestOptions>>;
  /** Stands for the place that gives this endpoint a feature of another kind, if any does. */
  placeOf(kind: object): object | undefined;
  /**
   * An operator for work that waits. The work ends when the client's injector is destroyed, and while it runs the app
   * counts as busy, so a server render waits for it.
   */
  readonly track: <T>(source: Observable<T>) => Observable<T>;
  /** Whether the response is read piece by piece, and so cannot be kept or shared. */
  readonly isStream?: boolean;
  /** Private. */
  readonly ɵownOptions: readonly object[];
  /** Private. */
  readonly ɵcallOptions: readonly object[];
  /** Private. */
  readonly ɵhttp: HttpClient;
}

/**
 * What `defineFeature` takes.
 *
 * @example
 * const definition: FeatureDefinition = { kind: Traced, setup: () => step };
 */
export interface FeatureDefinition {
  /** Names the kind, for "the nearest wins" and for `Without`. By convention, the function that makes the feature. */
  kind: object;
  /** Features of this kind add up, where by default the nearest replaces the others. @default false */
  additive?: boolean;
  /**
   * Gives the steps for one endpoint, or nothing to leave it alone. It runs when the endpoint's plan is made, and may
   * use `inject()`. What it throws becomes a `'declaration'` error that names the member.
   */
  setup: (site: FeatureSite) => FeatureStep | FeatureStep[] | undefined;
  /**
   * Also runs wherever the feature is written as a decorator, with the decorator's arguments. On a member, a result
   * replaces the member as any decorator's would, and allows the feature there though the member is no endpoint.
   */
  decorate?: (target: unknown, keyOrContext?: unknown, descriptor?: PropertyDescriptor) => unknown;
  /** Private. */
  ɵtransport?: Transport;
  /** Private. */
  ɵalias?: object;
}
