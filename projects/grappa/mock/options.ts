import { HttpContextToken, HttpErrorResponse, HttpResponse } from '@angular/common/http';
import { CommonOptions } from './core';

/**
 * How the mock behaves. The functions may use `inject()`, except `onResponse` and `log`.
 *
 * @remarks
 * | `matching` | The request may have |
 * | --- | --- |
 * | Not set | More headers than are named, and no more of anything else that is named |
 * | `'partial'` | More of everything |
 * | `'strict'` | No more headers either |
 * | `'exact'` | No query and no body, unless the route names `params`, `data` or `args` |
 *
 * @example
 * const options: MockOptions = { onNoMatch: 'passthrough', delay: 200 };
 */
export interface MockOptions extends CommonOptions<HttpResponse<unknown> | HttpErrorResponse> {
  /** The scenario that `Mock` features answer with. */
  scenario?: string;
}

/**
 * Overrides the mock's options for one request.
 *
 * @example
 * withOptions(api, { context: new HttpContext().set(MOCK_OPTIONS, { scenario: 'empty' }) }).list();
 */
export const MOCK_OPTIONS = /* @__PURE__ */ new HttpContextToken<Omit<MockOptions, 'routes' | 'seed' | 'historyLimit'>>(
  () => ({}),
);
