import { FeatureStep } from '../contract/feature-definition';
import { BEFORE_REQUEST_STAGE, USE_STAGE } from '../contract/stage';
import { fail } from '../errors/fail';

export function checkStep(step: FeatureStep): void {
  const expected = wrapperAt(step.stage);
  const given = (['call', 'request', 'http'] as const).filter((wrapper) => step[wrapper]);
  if (!Number.isFinite(step.stage) || given.join() !== expected) {
    fail(
      'declaration',
      `a feature's step at stage ${step.stage} must have "${expected}" and no other wrapper.`,
      'See Stage.',
    );
  }
}

function wrapperAt(stage: number): keyof FeatureStep {
  if (stage < BEFORE_REQUEST_STAGE) return 'call';
  return stage < USE_STAGE ? 'request' : 'http';
}
