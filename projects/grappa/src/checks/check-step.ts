import { fail } from 'ngx-grappa/internal';
import { FeatureStep } from '../contract/feature-definition';
import { wrapperAt } from '../contract/stage';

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
