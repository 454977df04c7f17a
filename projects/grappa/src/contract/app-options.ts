import { InjectionToken } from '@angular/core';
import { RestOptions } from './options';

/** The options of the root injector and of each route on the way here, farthest first. */
export const APP_OPTIONS = /* @__PURE__ */ new InjectionToken<RestOptions[]>('Grappa app options');
