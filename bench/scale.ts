import { startApp } from './app';
import { HttpBackend, HttpRequest, HttpResponse, provideHttpClient } from '@angular/common/http';
import { expandTemplate, RestHttp, Returns } from 'ngx-grappa';
import { Cached } from 'ngx-grappa/policies';
import { of } from 'rxjs';
import { measure, ratio } from './measure';

class Item {
  id = 0;
}

/** Ten times the input should take about ten times as long. */
export async function run(): Promise<void> {
  let body: unknown;
  const backend = { handle: ({ urlWithParams: url }: HttpRequest<unknown>) => of(new HttpResponse({ url, body })) };
  const { injector } = await startApp(provideHttpClient(), { provide: HttpBackend, useValue: backend });
  const http = injector.get(RestHttp);
  const numbers = (size: number): number[] => Array.from({ length: size }, (_, index) => index);

  const cases: Record<string, (size: number) => () => unknown> = {
    'variables in a template': (size) => {
      const template = numbers(size)
        .map((n) => `/{v${n}}`)
        .join('');
      const values = Object.fromEntries(numbers(size).map((n) => [`v${n}`, 'a b']));
      return () => expandTemplate(template, values);
    },
    'entries in a query': (size) => {
      const query = Object.fromEntries(numbers(size).map((n) => [`k${n}`, { in: [n, 'a b'] }]));
      return () => http.request('GET', '/', [query], { query: true }).subscribe();
    },
    'items in a cached, converted response': (size) => {
      const items = numbers(size).map((id) => ({ id }));
      return () => ((body = items), http.request('GET', '/', [], { use: [Cached(0), Returns([Item])] }).subscribe());
    },
  };
  const rows: Record<string, object> = {};
  for (const [name, prepare] of Object.entries(cases)) {
    const repeat = (work: () => unknown) => (count: number) => numbers(count).forEach(work);
    const { few, many } = await measure({ few: repeat(prepare(10_000)), many: repeat(prepare(100_000)) }, 9);
    rows[name] = { '100,000, against 10,000': ratio(many, few) };
  }
  console.table(rows);
}
