import { DestroyRef, EnvironmentInjector, inject, NgZone } from '@angular/core';
import {
  defineFeature,
  Feature,
  FeatureSite,
  FeatureStep,
  RestCall,
  RestOptions,
  Stage,
  ɵLayer,
  ɵStreamFormat,
  ɵwithBackend,
} from 'ngx-grappa';
import { defer, Observable, Subscription, takeUntil } from 'rxjs';
import { connect, Events, Protocol, Surroundings } from './connect';
import { Connection } from './connection';
import { exchangeStep } from './exchange-step';
import { streamBackend } from './stream-backend';

/** Opens one connection, which passes the before-filters, auth and the interceptors anew. */
export type Open = (protocol: Protocol, headers?: Connection['headers']) => { connection: Connection; events: Events };

export interface StreamDefinition {
  readonly kind: object;
  readonly format: ɵStreamFormat;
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
    ɵtransport: {
      reads: 'stream',
      options: { responseType, transferCache: false },
      reroute: { layer: ɵLayer.Reader, to: (http) => ɵwithBackend(http, streamBackend) },
    },
    setup: (site) => {
      const around: Surroundings = { label: site.label, zone: inject(NgZone) };
      const life = inject(EnvironmentInjector).get(DestroyRef);
      const ended = new Observable<void>((subscriber) => life.onDestroy(() => subscriber.next()));
      const run = setup(site, around);
      const connections = new WeakMap<RestCall, Connection>();

      const items: FeatureStep = {
        stage: Stage.BeforeRequest - 1,
        call: (call, next) => {
          const open: Open = (protocol, headers = {}) => {
            const connection: Connection = { format, headers, life: new Subscription(), parseJson: JSON.parse };
            const own = { ...call };
            connections.set(own, connection);
            return { connection, events: connect(next(own), connection, protocol, around) };
          };
          return defer(() => run(open, call)).pipe(takeUntil(ended));
        },
      };
      return [...steps, items, exchangeStep(connections, accept)];
    },
  });
}
