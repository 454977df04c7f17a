import { DestroyRef, EnvironmentInjector, inject, InjectionToken, PLATFORM_ID } from '@angular/core';

declare const ngDevMode: boolean | undefined;

/** A client made with `new` has no injector to ask, so this alone is shared by the apps of a page. */
const liveApps = /* @__PURE__ */ new Set<EnvironmentInjector>();

/** The root injector. Asking for it counts a browser app as live until it is destroyed. */
export const APP = /* @__PURE__ */ new InjectionToken<EnvironmentInjector>(
  typeof ngDevMode !== 'undefined' && ngDevMode ? 'Grappa app' : '',
  {
    factory: () => {
      const injector = inject(EnvironmentInjector);
      // A server renders for many users at once, so there even a single app may be somebody else's.
      if (inject(PLATFORM_ID, { optional: true }) === 'browser') {
        liveApps.add(injector);
        inject(DestroyRef).onDestroy(() => liveApps.delete(injector));
      }
      return injector;
    },
  },
);

export function onlyLiveApp(): EnvironmentInjector | undefined {
  return liveApps.size === 1 ? [...liveApps][0] : undefined;
}
