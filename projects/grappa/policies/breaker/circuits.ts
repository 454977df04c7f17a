import { Injectable, Signal, signal, untracked } from '@angular/core';
import { Circuit } from './circuit';

/**
 * One circuit, as `Circuits` shows it.
 *
 * @example
 * const isDown = ({ state }: CircuitState) => state !== 'closed';
 */
export interface CircuitState {
  /** Where it was declared, for people to read. Production builds shorten class names. */
  readonly name: string;
  /** `''` for a relative URL. */
  readonly origin: string;
  /** It is `'half-open'` while the probe is under way. */
  readonly state: 'closed' | 'open' | 'half-open';
  /** When an open circuit lets a probe through, in milliseconds since 1970. */
  readonly retryAt?: number;
}

/** `@Url()` can bring any number of origins. Past this many, circuits at rest are forgotten, oldest first. */
const MAX_CIRCUITS = 500;

/**
 * Shows and resets the circuits of an app.
 *
 * @remarks
 * Past 500 circuits, it forgets the oldest of those that are closed or have cooled down.
 *
 * @example
 * const offline = computed(() => circuits.states().some(({ state }) => state === 'open'));
 */
@Injectable({ providedIn: 'root' })
export class Circuits {
  private readonly byPlace = new WeakMap<object, Map<string, Circuit>>();
  private readonly all = new Map<Circuit, Map<string, Circuit>>();
  private readonly current = signal<readonly CircuitState[]>([]);

  /** Each circuit that has had a request. */
  readonly states: Signal<readonly CircuitState[]> = this.current.asReadonly();

  /** Closes all circuits, or those that `which` accepts, and forgets their failures. */
  reset(which: (circuit: CircuitState) => boolean = () => true): void {
    for (const circuit of this.all.keys()) if (which(stateOf(circuit))) circuit.enter('closed');
  }

  /** @internal */
  of(place: object, name: string, origin: string): Circuit {
    const byOrigin = this.byPlace.get(place) ?? new Map<string, Circuit>();
    let circuit = byOrigin.get(origin);
    if (!circuit) {
      circuit = new Circuit(name, origin, () => this.publish());
      this.byPlace.set(place, byOrigin.set(origin, circuit));
      this.all.set(circuit, byOrigin);
      this.publish();
    }
    if (this.all.size > MAX_CIRCUITS) this.forgetAtRest(circuit);
    return circuit;
  }

  private forgetAtRest(inUse: Circuit): void {
    const { size } = this.all;
    for (const [circuit, byOrigin] of this.all) {
      if (this.all.size <= MAX_CIRCUITS) break;
      if (circuit === inUse || !circuit.isAtRest) continue;
      byOrigin.delete(circuit.origin);
      this.all.delete(circuit);
    }
    if (this.all.size < size) this.publish();
  }

  private publish(): void {
    // A call may be subscribed to while a template or a computed runs.
    untracked(() => this.current.set([...this.all.keys()].map(stateOf)));
  }
}

function stateOf({ name, origin, state, retryAt }: Circuit): CircuitState {
  return state === 'open' ? { name, origin, state, retryAt } : { name, origin, state };
}
