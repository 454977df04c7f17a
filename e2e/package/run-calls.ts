import { Component } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideGrappa } from 'ngx-grappa';
import { provideAuth } from 'ngx-grappa/auth';
import { MockApi, provideGrappaMock } from 'ngx-grappa/mock';
import { provideOffline } from 'ngx-grappa/offline';
import { delay, from, lastValueFrom, Subject, takeUntil } from 'rxjs';

@Component({ selector: 'app-root', template: '' })
class Root {}

/** Makes each call on the mock, and writes those that sent no request into the page. */
export async function runCalls(calls: any[][]) {
  const unsent = [];
  for (const [type, member, args] of calls) {
    document.body.append(document.createElement('app-root'));
    const answered = new Subject<void>();
    const mock = provideGrappaMock({ routes: { '*': null }, onResponse: () => answered.next() });
    const app = await bootstrapApplication(Root, {
      providers: [provideGrappa(), provideAuth(), provideOffline({ user: () => null, clients: [type] }), mock, type],
    });
    // The empty reply need not fit what an example expects, and a stream that reconnects never ends.
    const call = from(app.injector.get<any>(type)[member](...args));
    await lastValueFrom(call.pipe(takeUntil(answered.pipe(delay(0))))).catch(() => undefined);
    if (!app.injector.get(MockApi).history.length) unsent.push(`${type.name}.${member}`);
    app.destroy();
  }
  const textContent = JSON.stringify({ calls: calls.length, unsent });
  document.body.append(Object.assign(document.createElement('pre'), { id: 'results', textContent }));
}
