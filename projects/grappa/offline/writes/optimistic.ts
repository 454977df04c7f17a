import { DestroyRef, ErrorHandler, inject, Injectable, Injector, NgZone } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { copy, quietTimer, Users } from 'ngx-grappa/internal';
import { ɵPatch as Patch, ɵpatchInto, ɵQueries } from 'ngx-grappa/signals';
import { Subscription } from 'rxjs';
import { Endpoint, Endpoints } from './endpoints';
import { Queue } from './queue';
import { withRealIds } from './temp-ids';

/** If no further write is done within this time, the queue is stuck, and the queries reload all the same. */
const DRAIN_PATIENCE_MS = 2000;

/** Shows the writes that wait in the queries, and holds back their reloads until the queue has drained. */
@Injectable({ providedIn: 'root' })
export class Optimistic {
  private readonly queue = inject(Queue);
  private readonly endpoints = inject(Endpoints);
  private readonly injector = inject(Injector);
  private readonly zone = inject(NgZone);
  private readonly queries = inject(ɵQueries);
  /** By the id of each write that waits. */
  private readonly patches = new Map<string, Patch[]>();
  private pause = Subscription.EMPTY;

  constructor() {
    const { queue } = this;
    queue.endings.pipe(takeUntilDestroyed()).subscribe(({ id, isDone }) => {
      this.end(id, isDone);
      if (isDone && this.patches.size) this.holdReloads();
    });
    queue.changes.pipe(takeUntilDestroyed()).subscribe((ids) => this.follow(ids));
    // The queries forget all patches at a sign-in and at `clear()`, which the writes outlast.
    inject(Users)
      .changes.pipe(takeUntilDestroyed())
      .subscribe(({ former }) => {
        if (!former) return;
        for (const id of [...this.patches.keys()]) this.end(id, false);
        this.follow([...queue.writes.keys()]);
      });
    inject(DestroyRef).onDestroy(() => this.pause.unsubscribe());
  }

  /** Throws what the app's function does, and then leaves no change. */
  apply({ site: { client }, options }: Endpoint, args: readonly unknown[]): Patch[] {
    const patches: Patch[] = [];
    if (!options.optimistic) return patches;
    this.endpoints.compileAll(client);
    try {
      options.optimistic.call(client, ɵpatchInto(patches, this.injector), ...copy(args));
    } catch (error) {
      for (const patch of patches) patch.end(false);
      throw error;
    }
    return patches;
  }

  /** The changes that a call has made now last as long as its write waits. */
  adopt(id: string, patches: Patch[]): void {
    this.patches.set(id, patches);
  }

  private follow(ids: readonly string[]): void {
    const { writes, ids: real } = this.queue;
    for (const id of ids) {
      const write = writes.get(id);
      if (write?.state !== 'waiting') this.end(id, false);
      else if (!this.patches.has(id)) {
        this.patches.set(id, []);
        try {
          const [endpoint] = this.endpoints.of(write);
          if (endpoint) this.patches.set(id, this.apply(endpoint, withRealIds(write.args, real)));
        } catch (error) {
          this.injector.get(ErrorHandler).handleError(error);
        }
      }
    }
    if (!this.patches.size) this.pause.unsubscribe();
  }

  private end(id: string, isDone: boolean): void {
    for (const patch of this.patches.get(id) ?? []) patch.end(isDone);
    this.patches.delete(id);
  }

  /** Each write outdates the queries, and a reload after each would only be outdated by the next. */
  holdReloads(): void {
    const former = this.pause;
    const pause = this.queries.pause();
    pause.add(quietTimer(this.zone, DRAIN_PATIENCE_MS, () => pause.unsubscribe()));
    this.pause = pause;
    former.unsubscribe();
  }
}
