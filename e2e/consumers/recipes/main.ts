// Goes into src/ of a new app, beside the files of docs/recipes.md. The page's hash picks the providers.
import { Component, inject, Injector, runInInjectionContext } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, Router } from '@angular/router';
import { provideGrappa, Unwrap, withOptions } from 'ngx-grappa';
import { Retry } from 'ngx-grappa/policies';
import { lastValueFrom, Observable } from 'rxjs';
import { allOrders } from './app/all-orders';
import { atStartUp } from './app/at-start-up';
import { byCookie } from './app/by-cookie';
import { byEnvironment } from './app/by-environment';
import { byOidc, Oidc } from './app/by-oidc';
import { Activity, withFeedback } from './app/feedback';
import { Inbox } from './app/inbox';
import { InvoiceUpload } from './app/invoice-upload';
import { OrderSearch } from './app/order-search';
import { Orders } from './app/orders';
import { injectGet } from './app/paths';
import { Products } from './app/products';
import { UserService } from './app/user-service';

@Component({
  selector: 'app-root',
  imports: [OrderSearch, InvoiceUpload],
  template: '<output>{{ activity.running() }}</output> <app-order-search /> <app-invoice-upload />',
})
class Root {
  readonly activity = inject(Activity);
}

const outcome = (call: Observable<unknown>) => lastValueFrom(call).catch((error) => error.status ?? error.code);

let renewals = 0;
const oidc: Oidc = { accessToken: () => `token-${renewals}`, renew: async () => renewals++, signIn: () => undefined };

const [name, otherOrigin] = location.hash.slice(1).split(',');
const api = provideGrappa({ baseUrl: '/api' });
const providers = {
  environment: () => byEnvironment,
  startUp: () => atStartUp,
  feedback: () => [api, withFeedback],
  cookie: () => byCookie(`${otherOrigin}/api`),
  oidc: () => [api, byOidc, { provide: Oidc, useValue: oidc }],
}[name]!();

const cases: Record<string, (injector: Injector) => unknown> = {
  readme: () => outcome(inject(UserService).find(1)),
  pages: () => outcome(allOrders(inject(Orders))),
  paths: () => outcome(injectGet()('/orders/{id}', { id: 2 })),
  mixins: () => Promise.all([inject(Products).find(1), inject(Products).changes(1)].map(outcome)),
  dispatch() {
    const inbox = inject(Inbox);
    ['placed', 'placed', 'unknown'].forEach((type, id) => inbox.dispatch(type, id));
    inbox.dispatch('shipped', 0);
    return [...inbox.open];
  },
  async toasts(injector) {
    const orders = withOptions(injector.get(Orders), { use: [Retry({ delay: 0 }), Unwrap()] });
    return [await outcome(orders.find(503)), await outcome(orders.find(200)), injector.get(Activity).toasts()];
  },
  async cookie(injector) {
    document.cookie = 'XSRF-TOKEN=guard';
    const orders = injector.get(Orders);
    return [await outcome(orders.attach({ file: new File([], 'a') })), await outcome(orders.find(401))];
  },
  route: () => inject(Router).url,
  oidc: async () => [await Promise.all([7, 7].map((id) => outcome(inject(Orders).find(id)))), renewals],
};

bootstrapApplication(Root, { providers: [providers, provideRouter([{ path: '**', children: [] }])] }).then(
  ({ injector }) =>
    Object.assign(window, { run: (one: string) => runInInjectionContext(injector, () => cases[one](injector)) }),
);
