import fc from 'fast-check';
import { useFakeClock } from '../../timed';
import { expectWarnings } from '../../warnings';
import { MODEL_SETTINGS } from '../settings';
import { Setup } from './app';
import { play } from './play';
import { steps } from './steps';

useFakeClock();
const warnings = expectWarnings();

const APPS: [Setup['identity'], Setup['scope'][]][] = [
  ['session', ['none']],
  ...(['interceptor', 'slowInterceptor', 'cookie', 'varyingCookie'] as const).flatMap((identity): typeof APPS => [
    [identity, ['none']],
    [identity, ['signal', 'signal', 'plain']],
  ]),
];

it.each(APPS)(
  'live queries keep their rules through any order of events, by %s with the scope %p',
  async (identity, scopes) => {
    const setups = fc.record({
      identity: fc.constant(identity),
      scope: fc.constantFrom(...scopes),
      ttl: fc.constantFrom(0, 5000),
      pacing: fc.constantFrom('none', 'none', 'debounce', 'latest'),
    }) as fc.Arbitrary<Setup>;
    // The nine apps share the runs, and each gets at least a third.
    const numRuns = Math.ceil(MODEL_SETTINGS.numRuns / (identity === 'session' ? 1 : 3));
    let judged = 0;
    const property = fc.asyncProperty(setups, steps, async (setup, taken) => void (judged += await play(setup, taken)));
    await fc.assert(property, { ...MODEL_SETTINGS, numRuns });
    expect(judged).toBeGreaterThan(numRuns);
    const mayWarn = /interceptor/i.test(identity) && scopes[0] === 'none';
    expect(warnings.filter((text) => !(mayWarn && text.includes('an interceptor changes Authorization')))).toEqual([]);
  },
);
