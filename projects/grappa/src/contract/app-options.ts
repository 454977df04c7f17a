import { InjectionToken } from '@angular/core';
import { RestOptions } from './options';

declare const ngDevMode: boolean | undefined;

/** The options of the root injector and of each route on the way here, farthest first. */
export const APP_OPTIONS = /* @__PURE__ */ new InjectionToken<RestOptions[]>(
  typeof ngDevMode !== 'undefined' && ngDevMode ? 'Grappa app options' : '',
);
