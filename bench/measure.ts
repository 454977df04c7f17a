/** Does some work `count` times. */
export type Work = (count: number) => unknown;

const ROUND_MS = 25;

/** The median time of one piece of each work, in microseconds. The works take turns, so drift hits all alike. */
export async function measure<Name extends string>(
  works: Record<Name, Work>,
  rounds = 61,
): Promise<Record<Name, number>> {
  const time = async (work: Work, count: number): Promise<number> => {
    const start = performance.now();
    await work(count);
    return performance.now() - start;
  };
  const runs = [];
  for (const [name, work] of Object.entries<Work>(works)) {
    // This also warms the work up.
    let count = 1;
    for (let pass = 0; pass < 3; pass++) while ((await time(work, count)) < ROUND_MS) count *= 2;
    runs.push({ name, work, count, times: [] as number[] });
  }
  for (let round = 0; round < rounds; round++) {
    runs.push(runs.shift()!);
    for (const { work, count, times } of runs) times.push(((await time(work, count)) / count) * 1000);
  }
  return Object.fromEntries(runs.map(({ name, times }) => [name, times.sort((a, b) => a - b)[rounds >> 1]])) as Record<
    Name,
    number
  >;
}

export function ratio(time: number, base: number): string {
  return `${(time / base).toFixed(2)}x`;
}
