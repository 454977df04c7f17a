/** CI and `npm run test:model` ask for more runs. The first runs of a seed are the same at any length. */
export const MODEL_SETTINGS = {
  seed: Number(process.env['MODEL_SEED'] ?? 11),
  numRuns: Number(process.env['MODEL_RUNS'] ?? 150),
};
