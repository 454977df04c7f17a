/** Does some work `count` times. */
export type Work = (count: number) => unknown;

/** The time of one piece of a work in each round, in microseconds. */
export type Times = readonly number[];

const ROUND_MS = 25;

/** Times each work once in every round. The works take turns, so drift hits all alike. */
export async function measure<Name extends string>(
  works: Record<Name, Work>,
  rounds = 61,
): Promise<Record<Name, Times>> {
  const time = async (work: Work, count: number): Promise<number> => {
    const start = performance.now();
    await work(count);
    return performance.now() - start;
  };
  const runs: { name: string; work: Work; count: number; times: number[] }[] = [];
  for (const [name, work] of Object.entries<Work>(works)) {
    // This also warms the work up.
    let count = 1;
    for (let pass = 0; pass < 3; pass++) while ((await time(work, count)) < ROUND_MS) count *= 2;
    runs.push({ name, work, count, times: [] });
  }
  for (let round = 0; round < rounds; round++) {
    runs.push(runs.shift()!);
    for (const { work, count, times } of runs) times.push(((await time(work, count)) / count) * 1000);
  }
  return Object.fromEntries<Times>(runs.map(({ name, times }) => [name, times])) as Record<Name, Times>;
}

export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/** Compares within each round. A shared machine can halve its speed, so two medians may come from different speeds. */
export function ratio(times: Times, base: Times): string {
  return `${median(times.map((time, round) => time / base[round])).toFixed(2)}x`;
}
