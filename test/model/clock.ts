/** Enough for the longest chain of Promises in the library. */
const MICROTASKS = 20;

/** Moves the fake clock. Unlike Jest's asynchronous way, it never waits for a real timer, which would take most of a run. */
export async function pass(ms = 0) {
  for (const time of [0, ms]) {
    jest.advanceTimersByTime(time);
    for (let turn = 0; turn < MICROTASKS; turn++) await undefined;
  }
}
