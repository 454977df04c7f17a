import { signal, untracked } from '@angular/core';
import { Patch } from '../query/patch';

export interface RunState<T> {
  readonly status: 'pending' | 'success' | 'error';
  readonly value?: T;
  readonly error?: Error;
  readonly patches?: readonly Patch[];
}

/** The runs of a mutation. The one that started last shows, unless it was dropped. */
export class Runs<T> {
  readonly latest = signal<RunState<T> | undefined>(undefined);
  readonly pending = signal(0);
  /** Those that may still come to show, oldest first. */
  private runs: { state: RunState<T> | undefined }[] = [];

  /** Gives the function that patches the state of the new run. Without a state, the run is dropped. */
  start(state: RunState<T>): (next: RunState<T> | undefined) => void {
    const run: Runs<T>['runs'][number] = { state };
    this.runs.push(run);
    this.publish(1);
    return (next) => {
      run.state = next;
      this.publish(next?.status === 'pending' ? 0 : -1);
    };
  }

  reset(): void {
    this.runs = [];
    this.publish(0);
  }

  private publish(morePending: number): void {
    untracked(() => {
      while (this.runs.length && !this.runs.at(-1)!.state) this.runs.pop();
      const last = this.runs.at(-1);
      // A run that has ended hides all older ones for good.
      if (last && last.state!.status !== 'pending') this.runs = [last];
      this.latest.set(last?.state);
      this.pending.update((count) => count + morePending);
    });
  }
}
