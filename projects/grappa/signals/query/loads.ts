import { Load } from './load';

/** The loads of one query, oldest first. There are several while one hangs, and one may go on after its value. */
export class Loads {
  private all: Load[] = [];

  /** The newest real load, if that has no outcome yet. */
  get running(): Load | undefined {
    const newest = this.all.filter(({ options }) => !options.isForNewReader).pop();
    return newest && isAwaitingOutcome(newest) ? newest : undefined;
  }

  get isAnyUnderWay(): boolean {
    return this.all.some(isAwaitingOutcome);
  }

  /** Whether a load has yet to meet its entry. That of a query which is not shared never says that it has. */
  get isSeeking(): boolean {
    return this.all.some((load) => isAwaitingOutcome(load) && !load.entryId);
  }

  /** Milliseconds until the running load counts as hanging. Each that hangs already makes the wait longer. */
  get timeUntilHang(): number {
    const { time = 0, patience = 0 } = this.running ?? {};
    return time + patience * this.all.filter(({ isUnderWay }) => isUnderWay).length - Date.now();
  }

  add(load: Load): void {
    this.all.push(load);
  }

  /** They go on, and may still give a value, but nobody waits for them. */
  giveUpOn(isMeant: (load: Load) => boolean): void {
    for (const load of this.all) load.isGivenUp ||= isMeant(load);
  }

  makeVoid(): void {
    for (const load of this.all) load.isVoid = true;
  }

  cancel(isMeant: (load: Load) => boolean = () => true): void {
    const meant = this.all.filter(isMeant);
    if (!meant.length) return;
    this.all = this.all.filter((load) => !meant.includes(load));
    for (const { subscription } of meant) subscription.unsubscribe();
  }
}

function isAwaitingOutcome({ isUnderWay, isGivenUp }: Load): boolean {
  return isUnderWay && !isGivenUp;
}
