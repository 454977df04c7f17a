import { inject } from '@angular/core';
import { CallRecord, defineFeature, Feature, FeatureStep, GrappaError, recordOf, Stage } from 'ngx-grappa';
import { privateOf } from 'ngx-grappa/internal';
import { defer, first, Observable, startWith, switchMap } from 'rxjs';
import { CurrentUser } from '../current-user';
import { Database } from '../store/database';
import { StoredWrite } from '../store/format';
import { conflict, haveSameUrl, pathOf } from './order';
import { Queue } from './queue';
import { QueuedCall, queuedCalls } from './queued-call';
import { Send } from './send';
import { tempIdsIn, withoutOwnId, withRealIds } from './temp-ids';

/** What each declared call of the app owes the queue: it holds no temporary id, and overtakes no write to its URL. */
export function InOrder(): Feature {
  return defineFeature({
    kind: InOrder,
    setup: ({ label }) => {
      const [queue, currentUser, database] = [inject(Queue), inject(CurrentUser), inject(Database)];

      /** Goes on once the condition holds, which may throw. */
      const when = <T>(isDue: () => boolean, record: CallRecord, go: () => Observable<T>): Observable<T> => {
        const user = currentUser.now();
        const isReady = (): boolean => {
          if (currentUser.now() === user) return queue.isLoaded && isDue();
          throw new GrappaError('aborted', `${label}: the user changed while the call was waiting.`);
        };
        if (queue.isLoaded && isDue()) return go();
        const resume = (): Observable<T> =>
          new Observable((subscriber) => privateOf(record).resume(() => go().subscribe(subscriber)));
        return queue.changes.pipe(startWith(null), first(isReady), switchMap(resume));
      };

      const withIds: FeatureStep['call'] = (call, next) => {
        const record = recordOf(call);
        const own = queuedCalls.get(record);
        const { args } = own instanceof QueuedCall ? withoutOwnId(call.args, own.endpoint.options.creates) : call;
        const ids = tempIdsIn(args);
        const go = (): Observable<unknown> => next({ ...call, args: withRealIds(args, queue.ids) });
        if (!ids.length && args === call.args) return next(call);
        // A write that is going to be stored does its waiting in the queue.
        if (own instanceof QueuedCall && own.user) return go();
        const isKnown = (id: string): boolean => {
          if (queue.ids.has(id)) return true;
          if ([...queue.writes.values()].some(({ creates, state }) => creates === id && state === 'waiting')) {
            return false;
          }
          throw new GrappaError('argument', `${label}: ${id} is the temporary id of an item that was not created.`);
        };
        return defer(() => when(() => ids.every(isKnown), record, go));
      };

      const behindQueue: FeatureStep['http'] = (request, next) => {
        const record = recordOf(request);
        const isOutside = !(queuedCalls.get(record) instanceof Send) && record.askedBy !== 'refresh';
        if (!isOutside || !privateOf(record).writesBy(request.method)) return next(request);
        const own = { method: request.method, path: pathOf(request) };
        const inState = (wanted: string): StoredWrite[] =>
          [...queue.writes.values()].filter(({ state }) => state === wanted);
        const go = (): ReturnType<typeof next> => {
          if (inState('aside').some((write) => conflict(write, own, queue.ids))) {
            queue.change((writes) => writes.overtake(own)).catch(database.warn);
          }
          return next(request);
        };
        let earlier: StoredWrite[] | undefined;
        const isFirst = (): boolean => {
          earlier ??= inState('waiting').filter((write) => haveSameUrl(write, own, queue.ids));
          return earlier.every(({ id }) => queue.writes.get(id)?.state !== 'waiting');
        };
        return when(isFirst, record, go);
      };
      return [
        { stage: Stage.RealIds, call: withIds },
        { stage: Stage.BehindQueue, http: behindQueue },
      ];
    },
  });
}
