/** `npm run test:model` asks for more runs or another seed. */
export const MODEL_SETTINGS = {
  seed: Number(process.env['MODEL_SEED'] ?? 11),
  numRuns: Number(process.env['MODEL_RUNS'] ?? 500),
};
