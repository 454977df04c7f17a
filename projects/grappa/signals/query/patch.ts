import { asObserved, CachedEndpoint, DeclaredCall, keyOf, tick } from 'ngx-grappa/internal';

/** A call under `Live`, or with no `args` all calls of its endpoint. */
export interface CallName {
  readonly endpoint: CachedEndpoint;
  readonly args?: string;
}

/** Events belong to one request, so a call that emits them has no name. */
export function nameOf(call: DeclaredCall | undefined): Required<CallName> | undefined {
  return call?.cached?.isLive && !call.emitsEvents ? { endpoint: call.cached, args: argsKeyOf(call) } : undefined;
}

/** `list()` and `list(undefined)` are the same call. */
export function argsKeyOf({ call }: DeclaredCall): string {
  const args = [...call.args];
  while (args.length && args.at(-1) === undefined) args.pop();
  return keyOf(args);
}

export interface PatchHolder {
  faultOf(patch: Patch): Error | undefined;
  onEnd(patch: Patch): void;
}

/** One optimistic change of one run of a mutation. */
export class Patch {
  readonly holders = new Set<PatchHolder>();
  isPending = true;
  /** The tick at which its write succeeded, or 0. */
  succeededAt = 0;
  /** When its write ended, by the clock. */
  endTime = Infinity;

  /** Without a target, it changes the value of one resource. With one, the answers of those calls. */
  constructor(
    readonly fn: (value: unknown) => unknown,
    readonly target?: CallName,
  ) {}

  isFor(call: CallName | undefined): boolean {
    const { endpoint, args = call?.args } = this.target!;
    return endpoint.id === call?.endpoint.id && args === call.args;
  }

  /** Changes what a call of this view has emitted, whichever of the body and the response the function expects. */
  applyTo(value: unknown, view: CachedEndpoint): unknown {
    const { endpoint } = this.target!;
    return asObserved(this.fn(asObserved(value, view, endpoint)), endpoint, view, value);
  }

  /** What its function throws on the data that is on show. */
  fault(): Error | undefined {
    return [...this.holders].map((holder) => holder.faultOf(this)).find(Boolean);
  }

  end(isSuccess: boolean): void {
    this.isPending = false;
    this.endTime = Date.now();
    if (isSuccess) this.succeededAt = tick();
    for (const holder of [...this.holders]) holder.onEnd(this);
  }
}

/** Under this key, a resource or a paged list holds its `Patchable`. */
export const PATCHABLE = /* @__PURE__ */ Symbol();

export interface Patchable {
  /** Applies a change to the value that is on show. */
  patch(fn: Patch['fn']): Patch;
}
