import {
  DestroyRef,
  ENVIRONMENT_INITIALIZER,
  EnvironmentProviders,
  inject,
  Injector,
  makeEnvironmentProviders,
  PLATFORM_ID,
} from '@angular/core';
import { concatMap, from } from 'rxjs';
import { LAST_INTERCEPTORS } from './angular-internals';
import { DevtoolsOptions } from './options';
import { askPage, page } from './page';
import { standIn } from './stand-in';

/**
 * Puts `grappaMock` on `window`, with a panel that shows what the library does, and mocks. It is off until `panel()` or `enable()`, and the
 * rest of its code is a lazy chunk. On a server it does nothing.
 *
 * @example
 * bootstrapApplication(App, { providers: [provideGrappaDevtools({ baseUrl: '/api' })] });
 */
export function provideGrappaDevtools(options: DevtoolsOptions = {}): EnvironmentProviders {
  return makeEnvironmentProviders([
    { provide: LAST_INTERCEPTORS, multi: true, useValue: askPage },
    {
      provide: ENVIRONMENT_INITIALIZER,
      multi: true,
      useValue: (): void => {
        if (inject(PLATFORM_ID) === 'browser') install(options);
      },
    },
  ]);
}

function install(options: DevtoolsOptions): void {
  const key = options.storageKey ?? 'ngx-grappa.devtools';
  const injector = inject(Injector);
  const shared = page();
  const host = window as { grappaMock?: object };
  let loading: Promise<unknown> | undefined;
  let stop: (() => void) | undefined;
  let destroyed = false;

  const load = (): Promise<unknown> => {
    loading ??= import('./console/start')
      .then(({ start }) => {
        if (!destroyed) stop = start(options, key, shared, injector);
      })
      .catch((error: unknown) => {
        loading = undefined;
        shared.handle = undefined;
        throw error;
      });
    if (!stop && !destroyed) {
      const settled = loading.catch(() => undefined);
      // Requests wait for the commands that came before them. Starting replaces this.
      shared.handle = (request, next) => from(settled).pipe(concatMap(() => askPage(request, next)));
    }
    return loading;
  };
  host.grappaMock = standIn(load, () => stop && host.grappaMock);
  inject(DestroyRef).onDestroy(() => {
    destroyed = true;
    stop?.();
    delete host.grappaMock;
    delete shared.handle;
  });

  try {
    if (/"enabled":\s*true/.test(localStorage.getItem(key)!)) load().catch(console.error);
  } catch {
    // Storage is blocked, so nothing was stored.
  }
}
