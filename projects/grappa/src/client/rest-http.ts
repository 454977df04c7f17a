import { inject, Injectable, Injector } from '@angular/core';
import { Observable } from 'rxjs';
import { Endpoint, nameOfRoute } from '../declare/registry';
import { RequestOptions } from '../options/options';
import { invoke } from './invoke';

/** Templates that are built from data would otherwise pile up without end. */
const MAX_PLANS = 200;

/**
 * Sends a request that no class declares, through the same engine and with the app's options and features.
 *
 * @example
 * inject(RestHttp).request<User>('GET', '/users/{0}', [7], { use: [Retry()] });
 */
@Injectable({ providedIn: 'root' })
export class RestHttp {
  private readonly injector = inject(Injector);
  private readonly endpoints = new Map<string, Endpoint>();

  request<T = unknown>(
    method: string,
    template: string,
    args: readonly unknown[] | undefined,
    options: RequestOptions & { promise: true },
  ): Promise<T>;
  request<T = unknown>(
    method: string,
    template: string,
    args?: readonly unknown[],
    options?: RequestOptions & { promise?: false },
  ): Observable<T>;
  request(method: string, template: string, args: readonly unknown[] = [], options?: RequestOptions): unknown {
    const route = `${method} ${template}`;
    if (this.endpoints.size >= MAX_PLANS) this.endpoints.clear();
    const endpoint = (!options && this.endpoints.get(route)) || {
      name: nameOfRoute(method, template),
      method: method.toUpperCase(),
      endpoint: template,
      options: options ?? {},
    };
    if (!options) this.endpoints.set(route, endpoint);
    return invoke(this, endpoint, args, this.injector);
  }
}
