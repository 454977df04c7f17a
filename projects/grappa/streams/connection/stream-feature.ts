import { DestroyRef, EnvironmentInjector, inject, NgZone } from '@angular/core';
import {
  defineFeature,
  Feature,
  FeatureSite,
  FeatureStep,
  GrappaError,
  recordOf,
  RestCall,
  RestOptions,
  Stage,
} from 'ngx-grappa';
import { Layer, privateOf, StreamFormat, whenDestroyed, withBackend } from 'ngx-grappa/internal';
import { defer, Observable, Subscription } from 'rxjs';
import { connect, Events, Protocol, Surroundings } from './connect';
import { Connection } from './connection';
import { exchangeStep } from './exchange-step';
import { Flow } from './flow';
import { streamBackend } from './stream-backend';

/** Opens one connection, which passes the before-filters, auth and the interceptors anew. */
export type Open = (protocol: Protocol, headers?: Connection['headers']) => { connection: Connection; events: Events };

export interface StreamDefinition {
  readonly kind: object;
  readonly format: StreamFormat;
  readonly accept: string;
  /** What the items are, which tells `Unwrap` and `ParseJson` whether they apply. */
  readonly responseType: RestOptions['responseType'];
  /** Gives what runs for each subscription. */
  readonly setup: (site: FeatureSite, around: Surroundings) => (open: Open, call: RestCall) => Events;
  readonly steps?: readonly FeatureStep[];
}

/** What all streams share: the backend, the way through the other features, and the end with the injector. */
export function streamFeature({ kind, format, accept, responseType, setup, steps = [] }: StreamDefinition): Feature {
  return defineFeature({
    kind,
    // Angular's backends give a body only when it is whole, so a stream needs a backend of its own.
    ɵtransport: {
      reads: 'stream',
      options: { responseType, transferCache: false },
      reroute: { layer: Layer.Reader, to: (http) => withBackend(http, streamBackend) },
    },
    setup: (site) => {
      const around: Surroundings = { label: site.label, zone: inject(NgZone) };
      const ended = whenDestroyed(inject(EnvironmentInjector).get(DestroyRef));
      const run = setup(site, around);
      const connections = new WeakMap<object, Connection>();

      const end: FeatureStep = {
        stage: Stage.StreamEnd,
        call: (call, next) => untilEnd(call, next(call), ended, around),
      };
      const items: FeatureStep = {
        stage: Stage.Stream,
        call: (call, next) =>
          defer(() => {
            const record = privateOf(recordOf(call));
            const flow = record.backlog instanceof Flow ? record.backlog : new Flow();
            const open: Open = (protocol, headers = {}) => {
              const connection: Connection = { format, headers, flow, life: new Subscription(), parseJson: JSON.parse };
              const own = { ...call };
              connections.set(own, connection);
              const exchange: Events = defer(() => next(own));
              return { connection, events: connect(exchange, connection, protocol, around) };
            };
            return run(open, call);
          }),
      };
      return [...steps, end, items, exchangeStep(connections, accept)];
    },
  });
}

/** Ends a stream with its injector, and fails it when its user leaves. Items that are still being converted are dropped. */
function untilEnd(call: RestCall, items: Events, ended: Observable<void>, { zone, label }: Surroundings): Events {
  return new Observable((subscriber) => {
    const flow = new Flow();
    privateOf(recordOf(call)).backlog = flow;
    const abort = (): void =>
      subscriber.error(new GrappaError('aborted', `${label}: the user that the stream was opened for has left.`));
    subscriber.add(flow.userLeft.subscribe(() => zone.run(abort)));
    subscriber.add(ended.subscribe(() => subscriber.complete()));
    return items.subscribe(subscriber);
  });
}
