import { HttpResponse } from '@angular/common/http';
import { defineFeature, FeatureSite, FeatureStep, recordOf, RestCall, Stage } from 'ngx-grappa';
import { check, fail, isCold, isHeaderName, isSafe, privateOf } from 'ngx-grappa/internal';
import { catchError, EMPTY, filter, Observable, tap } from 'rxjs';
import { injectOptions } from '../options';
import { injectServices, QueuedCall, queuedCalls } from './queued-call';
import { OptionsAt, QueuedFeature, QueuedOptions } from './queued-options';
import { Send, startingSend } from './send';

declare const ngDevMode: boolean;

/**
 * Stores a write before it is sent, and keeps it until the server has it: through a loss of the network, a reload and a
 * sign-out. It goes on one member, so that a sign-in or a payment is never queued by accident.
 *
 * @example
 * @PUT('/notes/{0}') @Queued() update!: (id: string, note: Note) => Observable<Note>;
 */
export function Queued<Host = unknown, Key = unknown>(given?: NoInfer<OptionsAt<Host, Key>>): QueuedFeature<Host, Key> {
  const options = (given ?? {}) as QueuedOptions;
  return defineFeature({
    kind: Queued,
    setup: (site) => {
      injectOptions('Queued');
      checkSite(site, options);
      const services = injectServices();
      const endpoint = { site, options };
      services.endpoints.add(endpoint);

      const start: FeatureStep['call'] = (call, next) => {
        const send = claimedSend(call);
        const result = next(call);
        if (!isCold(result)) {
          fail('declaration', `${site.label}: under Queued, a filter or an aspect has to give an Observable.`);
        }
        return new Observable((subscriber) => {
          const record = recordOf(call);
          privateOf(record).goesOnce = !!send;
          queuedCalls.set(record, send ?? new QueuedCall(endpoint, record, subscriber, services));
          return result.subscribe(subscriber);
        });
      };
      const noteAttempt: FeatureStep['http'] = (request, next) => {
        const own = queuedCalls.get(recordOf(request));
        if (own instanceof Send) own.wasAttempted = true;
        return next(request);
      };
      return [
        { stage: Stage.CachedValue, call: start },
        { stage: Stage.QueuedResult, call: (call, next) => withResult(call, next(call)) },
        { stage: Stage.Queued, http: (request, next) => queuedCalls.get(recordOf(request))!.exchange(request, next) },
        { stage: Stage.Log, http: noteAttempt },
      ];
    },
  });
}

/** A call that the member's filters make is not the send. */
function claimedSend({ member }: RestCall): Send | undefined {
  const send = startingSend.current;
  if (!send || send.isClaimed || send.write.member !== member) return undefined;
  send.isClaimed = true;
  return send;
}

/** A send ends here with its failure, so `OnError` and `Fallback` never see it. Its success goes on if no caller's does. */
function withResult(call: RestCall, events: Observable<unknown>): Observable<unknown> {
  const own = queuedCalls.get(recordOf(call))!;
  if (!(own instanceof Send)) {
    return events.pipe(tap((event) => event instanceof HttpResponse && own.onResult(event.body)));
  }
  return events.pipe(
    tap((event) => event instanceof HttpResponse && own.finish({ value: event.body })),
    filter(() => !own.hasCaller()),
    catchError((error: unknown) => {
      own.finish({ error });
      return EMPTY;
    }),
  );
}

function checkSite({ level, method, isStream }: FeatureSite, { idempotencyKey: key }: QueuedOptions): void {
  if (level !== 'endpoint') {
    fail('declaration', 'Queued is not on a member.', ngDevMode && 'Put it on each write, or use ForEndpoint.');
  }
  if (isSafe(method) || isStream) {
    fail('declaration', 'Queued is for a write that is no stream.', ngDevMode && 'For a read, use Persisted.');
  }
  if (ngDevMode) {
    check(
      typeof key === 'string' ? isHeaderName(key) : typeof key !== 'function',
      "Queued's idempotencyKey",
      key,
      "true or a header's name",
    );
  }
}
