import { HttpInterceptorFn } from '@angular/common/http';
import { Prepared } from './options';

/** What the apps on one page share. There is one console, so this is global. */
export interface Page {
  readonly groups: Set<readonly [name: string, prepared: Prepared]>;
  /** Present while requests may be mocked. */
  handle?: HttpInterceptorFn;
}

const KEY = /* @__PURE__ */ Symbol.for('ngx-grappa.devtools');

export function page(): Page {
  const host = globalThis as { [KEY]?: Page };
  host[KEY] ??= { groups: new Set() };
  return host[KEY];
}

export const askPage: HttpInterceptorFn = (request, next) => page().handle?.(request, next) ?? next(request);
