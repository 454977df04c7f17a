import { keyOf, WriteInfo } from 'ngx-grappa/internal';
import { Load } from './load';

/** In how many loads in a row a write has to start, when all speaks for the load as its cause, and when less does. */
const [FEW, MANY] = [3, 10];

/**
 * After an `await`, nothing shows that a call is a resource's. A search by POST then counts as a write, which reloads
 * the resource, which searches again. This finds a write that comes with each load of one query.
 */
export class WriteLoop {
  private load?: Load;
  /** For each write, the number of loads in a row that it has come with: up to the last load, and up to this one. */
  private before = new Map<string, number>();
  private now = new Map<string, number>();

  onStart(load: Load): void {
    [this.load, this.before, this.now] = [load, this.now, new Map()];
  }

  keepsCausing({ name, body, startedAt, isOfMutation }: WriteInfo): boolean {
    const { load } = this;
    if (!load || isOfMutation || startedAt < load.madeAt || startedAt > load.endedAt) return false;
    const withSameBody = this.count(`${name} ${keyOf(body)}`);
    // The load had all of its answers, and so was running the app's own code.
    if (startedAt > load.answeredAt) return this.count(name) >= MANY || withSameBody >= FEW;
    return withSameBody >= MANY;
  }

  private count(key: string): number {
    this.now.set(key, (this.before.get(key) ?? 0) + 1);
    return this.now.get(key)!;
  }
}
