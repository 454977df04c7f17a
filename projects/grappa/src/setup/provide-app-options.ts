import { inject, InjectionToken, Provider } from '@angular/core';
import { APP_OPTIONS } from '../contract/app-options';
import { RestOptions } from '../contract/options';

declare const ngDevMode: boolean | undefined;

const OWN_OPTIONS = /* @__PURE__ */ new InjectionToken<RestOptions[]>(
  typeof ngDevMode !== 'undefined' && ngDevMode ? 'Grappa options' : '',
);

export function provideAppOptions(options: RestOptions): Provider[] {
  return [
    { provide: OWN_OPTIONS, useValue: options, multi: true },
    {
      provide: APP_OPTIONS,
      useFactory: (): RestOptions[] => {
        const own = inject(OWN_OPTIONS);
        // A shared module that repeats `forRoot(options)` on a lazy route must not add its features twice.
        const inherited = inject(APP_OPTIONS, { skipSelf: true, optional: true })?.filter((o) => !own.includes(o));
        return [...new Set([...(inherited ?? []), ...own])];
      },
    },
  ];
}
