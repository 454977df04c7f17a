import { defineFeature, Feature, Stage } from 'ngx-grappa';
import { checkCount } from '../refuse';
import { MockHandler } from '../reply/reply';
import { MockRequest } from '../request/mock-request';
import { INLINE_MOCK, InlineMock } from './inline-mock';

/** When a `Mock` answers. When it does not, its endpoint goes to a matching route, or else to the real server. */
export interface MockSettings {
  /** The function may use `inject()`. @default true */
  on?: boolean | (() => boolean);
  /** Picks the requests to answer. */
  condition?: (request: MockRequest) => boolean;
  /** How many requests it answers for each endpoint. @default Infinity */
  count?: number;
  /** Turns it off for good. */
  signal?: AbortSignal;
}

/**
 * Gives an endpoint its own mock, which does nothing unless `provideGrappaMock()` is there. An object with a `default`
 * key holds one handler for each scenario.
 *
 * @example
 * class Users {
 *   @GET('/users') @Mock({ default: () => [user], empty: [] }) list!: () => Observable<User[]>;
 * }
 */
export function Mock(
  handler:
    ((request: MockRequest) => unknown) | { default: MockHandler; [scenario: string]: MockHandler } | MockHandler,
  { on = true, condition, count = Infinity, signal }: MockSettings = {},
): Feature {
  const hasScenarios = typeof handler === 'object' && !!handler && 'default' in handler;
  const scenarios = new Map<string | undefined, MockHandler>(
    hasScenarios ? Object.entries(handler) : [['default', handler]],
  );
  const identities = new Map<string, object>();

  return defineFeature({
    kind: Mock,
    setup: ({ member }) => {
      if (!identities.has(member)) identities.set(member, {});
      const mock: InlineMock = {
        identity: identities.get(member)!,
        count: checkCount('count', count, 0),
        isOn: (request) =>
          !signal?.aborted && (typeof on === 'function' ? on() : on) && (!condition || condition(request)),
        handlerFor: (scenario) => scenarios.get(scenarios.has(scenario) ? scenario : 'default')!,
      };
      return {
        stage: Stage.Use,
        http: (request, next) => {
          request.context.set(INLINE_MOCK, mock);
          return next(request);
        },
      };
    },
  });
}
