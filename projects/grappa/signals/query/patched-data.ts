import { HttpResponse } from '@angular/common/http';
import { untracked } from '@angular/core';
import { AnswerInfo } from 'ngx-grappa/internal';
import { Patch, PatchHolder } from './patch';

/** How what a query loads becomes what it shows. */
export interface Shape<Data, Value> {
  /** Applies a patch of a call. What `data` still shares with `original` must not be changed in place. */
  patch(data: Data, patch: Patch, original: Data): Data;
  view(loaded: { readonly data: Data } | undefined): Value | undefined;
}

export interface Loaded<Data> {
  readonly data: Data;
  /** The tick at which the server was asked for it. */
  readonly askedAt: number;
  /** For a shared query: what the cache has said of it. */
  readonly answer?: AnswerInfo;
}

interface Result<Data, Value> {
  loaded: { readonly data: Data } | undefined;
  value: Value | undefined;
  readonly faults: Map<Patch, Error>;
}

interface Host {
  /** Makes the caller depend on this data. */
  track(): void;
  onPatchesChanged(): void;
}

/**
 * Keeps optimistic changes apart from the server's data, and computes what is shown from the two. An answer that was
 * asked for during a write may hold that write or not, so it is held back while there is something else to show.
 */
export class PatchedData<Data, Value> implements PatchHolder {
  /** What the patches are applied to. */
  shown?: Loaded<Data>;
  /** How many of its patches are those of writes under way. */
  pending = 0;
  /** The newest answer, if it may hold a write or not. */
  private doubtful?: Loaded<Data>;
  private readonly patches = new Set<Patch>();
  private result?: Result<Data, Value>;
  private hasOwnPatches = false;
  private lastSuccessAt = 0;

  constructor(
    private readonly shape: Shape<Data, Value>,
    private readonly host: Host,
  ) {}

  get newest(): Loaded<Data> | undefined {
    return this.doubtful ?? this.shown;
  }

  get hasPending(): boolean {
    return this.pending > 0;
  }

  /** Newer data waits for a write to end. */
  get isHolding(): boolean {
    return this.hasPending && this.newest !== this.shown;
  }

  value(): Value | undefined {
    return this.current().value;
  }

  /** The value with the writes that have succeeded, and without those that may still fail. */
  settled(): Value | undefined {
    return this.compute([...this.patches].filter(({ isPending }) => !isPending)).value;
  }

  faultOf(patch?: Patch): Error | undefined {
    this.host.track();
    const { faults } = this.current();
    return patch ? faults.get(patch) : faults.values().next().value;
  }

  /** Whether only a new request can settle a doubt. `triedAt` is when the last one was sent. */
  needsAnswer(triedAt: number): boolean {
    return !!this.doubtful && !this.hasPending && triedAt < this.lastSuccessAt;
  }

  /** `isAwaited` says that a reader has nothing else to show. */
  receive(loaded: Loaded<Data>, isAwaited: boolean): void {
    const isInDoubt = this.hasPending || loaded.askedAt < this.lastSuccessAt;
    // A resource's own patch shows on its default value too.
    const isShowing = this.shown ? !isAwaited : this.hasOwnPatches && this.value() !== undefined;
    if (!isInDoubt || !isShowing) this.show(loaded);
    if (isInDoubt) this.doubtful = loaded;
  }

  /** Takes data at once, or none. The patches of the writes that had succeeded by then are in it. */
  show(loaded: Loaded<Data> | undefined): void {
    this.shown = loaded;
    this.doubtful = undefined;
    this.result = undefined;
    if (!loaded) return;
    for (const patch of this.patches) if (!patch.isPending && patch.succeededAt < loaded.askedAt) this.remove(patch);
    if (this.lastSuccessAt < loaded.askedAt) this.lastSuccessAt = 0;
  }

  add(patch: Patch): void {
    this.patches.add(patch);
    patch.holders.add(this);
    if (patch.isPending) this.pending++;
    this.lastSuccessAt = Math.max(this.lastSuccessAt, patch.succeededAt);
    // The patches of calls come before a resource's own.
    if (patch.target && this.hasOwnPatches) this.result = undefined;
    this.hasOwnPatches ||= !patch.target;
    if (this.result) this.apply([patch], this.result);
    this.host.onPatchesChanged();
  }

  onEnd(patch: Patch): void {
    this.pending--;
    if (patch.succeededAt) this.lastSuccessAt = patch.succeededAt;
    else this.remove(patch);
    // All writes that the answer might have held have failed.
    if (this.doubtful && !this.hasPending && this.lastSuccessAt < this.doubtful.askedAt) this.show(this.doubtful);
    this.host.onPatchesChanged();
  }

  clear(): void {
    for (const patch of this.patches) this.remove(patch);
    this.pending = 0;
    this.lastSuccessAt = 0;
    this.show(undefined);
  }

  private remove(patch: Patch): void {
    this.patches.delete(patch);
    patch.holders.delete(this);
    this.hasOwnPatches &&= this.patches.size > 0;
    this.result = undefined;
  }

  private current(): Result<Data, Value> {
    this.result ??= this.compute([...this.patches]);
    return this.result;
  }

  private compute(patches: readonly Patch[]): Result<Data, Value> {
    const result: Result<Data, Value> = { loaded: this.shown, value: undefined, faults: new Map() };
    this.apply(patches, result);
    return result;
  }

  private apply(patches: readonly Patch[], result: Result<Data, Value>): void {
    const applyEach = <T>(some: readonly Patch[], start: T, applyOne: (last: T, patch: Patch) => T): T =>
      some.reduce((last, patch) => {
        try {
          return applyOne(last, patch);
        } catch (error) {
          result.faults.set(patch, error as Error);
          return last;
        }
      }, start);

    untracked(() => {
      const { loaded } = result;
      const ofCalls = loaded ? patches.filter(({ target }) => target) : [];
      if (loaded && ofCalls.length) {
        result.loaded = {
          data: applyEach(ofCalls, loaded.data, (data, one) => this.shape.patch(data, one, loaded.data)),
        };
      }
      const view = ofCalls.length || result.value === undefined ? this.shape.view(result.loaded) : result.value;
      const own = view === undefined ? [] : patches.filter(({ target }) => !target);
      result.value = applyEach(own, view, (value, { fn }) => fn(safeToChange(value, view)) as Value);
    });
  }
}

/** A patch may change its list in place, which must not reach the server's data or a value that is on show. */
export function safeToChange(value: unknown, original: unknown): unknown {
  if (value !== original) return value;
  if (value instanceof HttpResponse && Array.isArray(value.body)) return value.clone({ body: value.body.slice() });
  return Array.isArray(value) ? value.slice() : value;
}
