import fc from 'fast-check';
import { Fate } from './server';

const which = fc.nat(7);
const step = (weight: number, kind: string, more = {}) => ({
  weight,
  arbitrary: fc.record({ kind: fc.constant(kind), which, ...more }),
});

export const steps = fc.array(
  fc.oneof(
    step(5, 'mount', { form: fc.constantFrom('call', 'call', 'call', 'piped', 'awaited') }),
    step(2, 'unmount'),
    step(2, 'switch'),
    step(5, 'write', {
      fate: fc.constantFrom<Fate>('applied', 'applied', 'refused', 'failed', 'lost'),
      target: fc.constantFrom('none', 'call', 'resource', 'endpoint'),
    }),
    step(18, 'advance', { failsRead: fc.constantFrom(false, false, false, false, true) }),
    step(3, 'slowRead'),
    step(3, 'subscribe', { member: fc.constantFrom('find', 'shared', 'byHand') }),
    step(3, 'pause'),
    step(2, 'signIn'),
    ...['invalidate', 'reload', 'prefetch', 'peek', 'wait'].map((kind) => step(1, kind)),
  ) as fc.Arbitrary<any>,
  { minLength: 10, maxLength: 70, size: 'max' },
);
