// Goes into src/ of a new app, beside the files of docs/recipes.md. The page's hash picks the providers.
import {
  ApplicationRef,
  Component,
  inject,
  Injector,
  ResourceParamsStatus,
  runInInjectionContext,
  signal,
} from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, Router } from '@angular/router';
import { provideGrappa, Unwrap, withOptions } from 'ngx-grappa';
import { AuthSession, provideAuth } from 'ngx-grappa/auth';
import { Live, Retry } from 'ngx-grappa/policies';
import { restResource } from 'ngx-grappa/signals';
import { lastValueFrom, Observable } from 'rxjs';
import { allOrders } from './app/all-orders';
import { atStartUp } from './app/at-start-up';
import { byCookieAt } from './app/by-cookie-at';
import { byEnvironment } from './app/by-environment';
import { byOidc, Oidc } from './app/by-oidc';
import { Customers } from './app/customers';
import { append, Drafts } from './app/drafts';
import { Activity, withFeedback } from './app/feedback';
import { Inbox } from './app/inbox';
import { InvoiceUpload } from './app/invoice-upload';
import { byNativeHttp, NativeHttp } from './app/native-backend';
import { OrderLink, orderResolver } from './app/order-route';
import { OrderSearch } from './app/order-search';
import { OrderTable } from './app/order-table';
import { Orders } from './app/orders';
import { injectGet } from './app/paths';
import { Products } from './app/products';
import { signedIn } from './app/signed-in';
import { UserService } from './app/user-service';

@Component({
  selector: 'app-root',
  imports: [OrderSearch, InvoiceUpload],
  template: '<output>{{ activity.running() }}</output> <app-order-search /> <app-invoice-upload />',
})
class Root {
  readonly activity = inject(Activity);
}

@Component({
  selector: 'app-root',
  imports: [OrderLink, OrderTable],
  template: '<app-order-table /> <app-order-link [id]="2" />',
})
class Pages {}

/** Stands in for a native plugin. */
const native: NativeHttp = {
  async request({ method, url, headers, data }: any) {
    const body = data === null ? undefined : JSON.stringify(data);
    const response = await fetch(`${url}?native`, { method, headers, body });
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers as any),
      data: await response.json(),
    };
  },
};

const outcome = (call: Observable<unknown>) => lastValueFrom(call).catch((error) => error.status ?? error.code);

let renewals = 0;
const oidc: Oidc = { accessToken: () => `token-${renewals}`, renew: async () => renewals++, signIn: () => undefined };

const [name, otherOrigin] = location.hash.slice(1).split(',');
const api = provideGrappa({ baseUrl: '/api' });
const providers = {
  environment: () => byEnvironment,
  startUp: () => atStartUp,
  feedback: () => [api, withFeedback],
  liveFeedback: () => [api, withFeedback, provideGrappa({ use: [Live()] })],
  cookie: () => byCookieAt(`${otherOrigin}/api`),
  pages: () => [api, provideGrappa({ use: [Live()] }), provideAuth()],
  native: () => [api, byNativeHttp, { provide: NativeHttp, useValue: native }],
  oidc: () => [api, byOidc, { provide: Oidc, useValue: oidc }],
}[name]!();

const cases: Record<string, (injector: Injector) => unknown> = {
  readme: () => outcome(inject(UserService).find(1)),
  pages: () => outcome(allOrders(inject(Orders))),
  paths: () => outcome(injectGet()('/orders/{id}', { id: 2 })),
  mixins: () =>
    Promise.all([inject(Products).find(1), inject(Products).changes(1), inject(Products).archiveAll([2])].map(outcome)),
  override: () => outcome(inject(Customers).find(1)),
  etag: async (injector) => [await append(injector.get(Drafts), 1, 'b'), await append(injector.get(Drafts), 1, 'c')],
  async guard(injector) {
    const router = injector.get(Router);
    const go = (url: string) => router.navigateByUrl(url).then(() => router.url);
    const before = await go('/account');
    injector.get(AuthSession).set({ accessToken: 'a' });
    return [before, await go('/account'), await go('/orders/404')];
  },
  dispatch() {
    const inbox = inject(Inbox);
    inbox.dispatch({ type: 'shipped', carrier: 'rail', id: 7 });
    inbox.dispatch({ type: 'lost' });
    return inbox.log;
  },
  async toasts(injector) {
    const orders = withOptions(injector.get(Orders), { use: [Retry({ delay: 0 }), Unwrap()] });
    return [await outcome(orders.find(503)), await outcome(orders.find(200)), injector.get(Activity).toasts()];
  },
  async oneClick(injector) {
    await outcome(injector.get(Orders).attach({ file: new File([], 'a') }));
    await injector.get(ApplicationRef).whenStable();
    return injector.get(Activity).toasts();
  },
  async paramsStatus(injector) {
    const [thrown, orders] = [signal<unknown>(ResourceParamsStatus.IDLE), injector.get(Orders)];
    const order = restResource(() => {
      if (thrown()) throw thrown();
      return orders.find(1);
    });
    const statuses = [order.status()];
    for (const next of [ResourceParamsStatus.LOADING, undefined]) {
      thrown.set(next);
      await injector.get(ApplicationRef).whenStable();
      statuses.push(order.status());
    }
    return statuses;
  },
  async revisit(injector) {
    const router = injector.get(Router);
    for (const url of ['/', '/orders/2']) await router.navigateByUrl(url);
    return router.url;
  },
  async cookie(injector) {
    document.cookie = 'XSRF-TOKEN=guard';
    const orders = injector.get(Orders);
    return [await outcome(orders.attach({ file: new File([], 'a') })), await outcome(orders.find(401))];
  },
  route: () => inject(Router).url,
  oidc: async () => [await Promise.all([7, 7].map((id) => outcome(inject(Orders).find(id)))), renewals],
};

const routes = [
  { path: 'account', canActivate: [signedIn], children: [] },
  { path: 'orders/:id', resolve: { order: orderResolver }, children: [] },
  { path: '**', children: [] },
];

bootstrapApplication(name === 'pages' ? Pages : Root, { providers: [providers, provideRouter(routes)] }).then(
  ({ injector }) =>
    Object.assign(window, { run: (one: string) => runInInjectionContext(injector, () => cases[one](injector)) }),
);
