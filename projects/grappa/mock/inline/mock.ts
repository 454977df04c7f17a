import { defineFeature, Feature, Stage } from 'ngx-grappa';
import { MockHandler, MockRequest } from 'ngx-grappa/fake';
import { checkCount, refuse } from '../core';
import { INLINE_MOCK, InlineMock, MockSettings, SHARED_SETTINGS } from './inline-mock';

declare const ngDevMode: boolean;

type Handlers =
  ((request: MockRequest) => unknown) | { default: MockHandler; [scenario: string]: MockHandler } | MockHandler;

interface MockFeature {
  (handler: Handlers, settings?: MockSettings): Feature;
  /** Gives settings to each `Mock` of a class, or of the app. Those of a `Mock` itself win, one by one. */
  settings(settings: MockSettings): Feature;
}

const SETTINGS = ['on', 'condition', 'count', 'signal'];

/**
 * Gives an endpoint its own mock, which does nothing unless `provideGrappaMock()` is there. An object with a `default`
 * key holds one handler for each scenario.
 *
 * @remarks
 * Its second argument may have `on`, `condition`, `count` and `signal`. `Mock.settings()` gives them to a class or
 * the app, and the nearest of each wins. Once a mock is off, used up or aborted, the endpoint goes to a matching
 * route, or else to the real server.
 *
 * @example
 * @Mock.settings({ on: isDevMode })
 * class Users {
 *   @GET('/users') @Mock({ default: () => [user], empty: [] }) list!: () => Observable<User[]>;
 * }
 */
export const Mock: MockFeature = /* @__PURE__ */ Object.assign(mock, { settings: sharedSettings });

function mock(handler: Handlers, settings?: MockSettings): Feature {
  const hasScenarios = typeof handler === 'object' && !!handler && 'default' in handler;
  const scenarios = new Map<string | undefined, MockHandler>(
    hasScenarios ? Object.entries(handler) : [['default', handler]],
  );
  const identities = new Map<string, object>();

  return defineFeature({
    kind: Mock,
    setup: ({ member, level, label }) => {
      if (ngDevMode && level === 'client' && !settings && !identities.size) warnOfSettings(handler, label);
      if (!identities.has(member)) identities.set(member, {});
      const inline: InlineMock = {
        identity: identities.get(member)!,
        settings: checked(settings ?? {}),
        handlerFor: (scenario) => scenarios.get(scenarios.has(scenario) ? scenario : 'default')!,
      };
      return {
        stage: Stage.Use,
        http: (request, next) => {
          request.context.set(INLINE_MOCK, inline);
          return next(request);
        },
      };
    },
  });
}

function sharedSettings(given: MockSettings): Feature {
  return defineFeature({
    kind: sharedSettings,
    additive: true,
    setup: () => {
      const unknown = Object.keys(given).find((key) => !SETTINGS.includes(key));
      if (unknown) refuse(`"${unknown}" is no setting of Mock. Use ${SETTINGS.join(', ')}.`);
      const settings = checked(given);
      return {
        stage: Stage.Use,
        http: (request, next) => {
          request.context.set(SHARED_SETTINGS, { ...request.context.get(SHARED_SETTINGS), ...settings });
          return next(request);
        },
      };
    },
  });
}

/** Leaves out what is `undefined`, which must not hide a farther setting. */
function checked(settings: MockSettings): MockSettings {
  if (settings.count !== undefined) checkCount('count', settings.count, 0);
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

function warnOfSettings(handler: Handlers, label: string): void {
  const keys = typeof handler === 'object' && handler ? Object.keys(handler) : [];
  // A body may well be { count: 3 }.
  if (keys.some((key) => key !== 'count') && keys.every((key) => SETTINGS.includes(key))) {
    console.warn(`${label}: the class's Mock({ ${keys.join(', ')} }) is a body. For settings, write Mock.settings().`);
  }
}
