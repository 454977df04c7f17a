import { HTTP_INTERCEPTORS, HttpHandler, HttpInterceptor, HttpRequest } from '@angular/common/http';
import { Injectable } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { RestHttp } from 'ngx-grappa';
import { firstValueFrom } from 'rxjs';
import type { Cases } from '../../cells/app/cases';
import { BASE } from '../../cells/app/clients';

@Injectable()
class Marking implements HttpInterceptor {
  intercept(request: HttpRequest<unknown>, next: HttpHandler) {
    const before = request.headers.get('X-Mark') ?? request.headers.get('X-XSRF-TOKEN');
    return next.handle(request.clone({ setHeaders: { 'X-Mark': `${before}, class` } }));
  }
}

export const SPARE: Cases = {
  /** The mock provides an HttpClient, so this takes an app of its own. */
  async spare() {
    document.cookie = 'XSRF-TOKEN=xsrf';
    const marking = { provide: HTTP_INTERCEPTORS, useClass: Marking, multi: true };
    const app = await createApplication({ providers: [marking, { ...marking }] });
    const { headers } = await firstValueFrom(app.injector.get(RestHttp).request<any>('POST', BASE, ['text']));
    app.destroy();
    return headers['x-mark'];
  },
};
