import {
  DestroyRef,
  effect,
  inject,
  Injectable,
  NgZone,
  PendingTasks,
  PLATFORM_ID,
  signal,
  untracked,
} from '@angular/core';
import { ACTIVITY, Hydration, QUERIES, UserChange, Users, WriteInfo } from 'ngx-grappa/internal';
import { Subscription } from 'rxjs';
import { QueryReader } from './new-readers';
import { CallName, Patch } from './patch';
import { AnyQuery, QueryHost } from './query';

declare const ngDevMode: boolean;

/** How many patches of finished writes an endpoint keeps, for queries that start from an older answer. */
const MAX_FINISHED_PATCHES = 1000;

/** The queries of an app. */
@Injectable({ providedIn: 'root' })
export class Queries implements QueryHost {
  readonly users = inject(Users);
  readonly tasks = inject(PendingTasks);
  readonly zone = inject(NgZone);
  readonly hydration = inject(Hydration);
  readonly activity = inject(ACTIVITY);
  readonly isOnServer = inject(PLATFORM_ID) === 'server';

  /** Under `Live`, by endpoint, view and arguments. */
  private readonly shared = new Map<string, AnyQuery>();
  private readonly keys = new WeakMap<AnyQuery, string>();
  private readonly all = inject(QUERIES) as Map<AnyQuery, number>;
  /** By the id of their endpoint, oldest first. */
  private readonly patches = new Map<string, Set<Patch>>();
  private readonly scheduled = new Set<AnyQuery>();
  private readonly rounds = signal(0);
  private readonly loops = new WeakMap<WriteInfo, boolean>();
  private readonly warned = new Set<string>();

  private pauses = 0;

  constructor() {
    const following = this.users.changes.subscribe((change) => this.onUserChange(change));
    inject(DestroyRef).onDestroy(() => following.unsubscribe());
    effect(() => {
      this.users.isChanging();
      this.users.check();
    });
    // A test may run change detection, and expect the request at once.
    effect(() => {
      this.rounds();
      untracked(() => this.flush());
    });
  }

  get isPaused(): boolean {
    return this.pauses > 0;
  }

  /** Holds back the reloads that nobody has asked for, until it is unsubscribed. */
  pause(): Subscription {
    this.pauses++;
    return new Subscription(() => {
      if (!--this.pauses) for (const query of this.all.keys()) query.onResume();
    });
  }

  /** Finds the query with this key, or makes one. Without a key, it is not shared. */
  open(key: string | undefined, create: () => AnyQuery): AnyQuery {
    if (!key) return create();
    if (!this.shared.has(key)) {
      this.shared.set(key, create());
      this.keys.set(this.shared.get(key)!, key);
    }
    return this.shared.get(key)!;
  }

  /** A query ends with its last reader. From then on, only the cache remembers. */
  leave(query: AnyQuery, reader: QueryReader): void {
    query.remove(reader);
    if (!query.readers.size && query.source.isShared) this.shared.delete(this.keys.get(query)!);
    this.release(query);
  }

  /** Keeps the query informed of patches and users. */
  retain(query: AnyQuery): void {
    const count = this.all.get(query) ?? 0;
    this.all.set(query, count + 1);
    const id = query.source.name?.endpoint.id;
    if (count || !id) return;
    for (const patch of this.patchesOf(query.source.name!)) if (query.isPatchedBy(patch)) query.data.add(patch);
  }

  release(query: AnyQuery): void {
    const count = this.all.get(query)! - 1;
    if (count) this.all.set(query, count);
    else if (this.all.delete(query)) query.data.clear();
  }

  /** Applies a patch to each query of its calls, and to those that start later. */
  add(patch: Patch): void {
    this.patchesOf(patch.target!).add(patch);
    for (const query of this.all.keys()) if (query.isPatchedBy(patch)) query.data.add(patch);
  }

  /** Has a query load once the code that is running has ended. So a write's caller hears of it first. */
  schedule(query: AnyQuery): void {
    if (!this.scheduled.size) {
      void Promise.resolve().then(() => this.flush());
      untracked(() => this.rounds.update((count) => count + 1));
    }
    this.scheduled.add(query);
  }

  /** Whether a resource's own function keeps making this write. It then reloads no query at all. */
  isLoop(write: WriteInfo): boolean {
    if (!this.loops.has(write)) {
      const isLoop = [...this.all.keys()].filter(({ writeLoop }) => writeLoop?.keepsCausing(write)).length > 0;
      this.loops.set(write, isLoop);
      if (ngDevMode && isLoop) warnOfLoop(write, this.warned);
    }
    return this.loops.get(write)!;
  }

  private flush(): void {
    const queries = [...this.scheduled];
    this.scheduled.clear();
    for (const query of queries) query.loadIfDue();
  }

  private patchesOf({ endpoint: { id, keep } }: CallName): Set<Patch> {
    const patches = this.patches.get(id) ?? new Set();
    this.patches.set(id, patches);
    for (const patch of patches) {
      if (patch.isPending) break;
      // By then, the cache has let go of each answer that is older than the write.
      const isOver = !patch.succeededAt || Date.now() - patch.endTime >= keep || patches.size > MAX_FINISHED_PATCHES;
      if (!isOver) break;
      patches.delete(patch);
    }
    return patches;
  }

  private onUserChange(change: UserChange): void {
    if (change.former) this.patches.clear();
    for (const query of [...this.all.keys()]) query.onUserChange(change);
  }
}

function warnOfLoop({ name }: WriteInfo, warned: Set<string>): void {
  if (warned.has(name)) return;
  warned.add(name);
  console.warn(
    `${name}: a resource makes this write at each load, and the write reloads that resource, so the reloads were ` +
      "stopped. If it only reads, put @Live({ methods: ['POST'] }) on it. Otherwise, make it outside the resource.",
  );
}
