import 'zone.js';
import { provideHttpClient, withFetch } from '@angular/common/http';
import { ApplicationRef, Component, inject, provideZoneChangeDetection } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { RestHttp } from 'ngx-grappa';
import { Progress, Sse } from 'ngx-grappa/streams';
import { lastValueFrom, toArray } from 'rxjs';

/** It has neither signals nor a pipe, so only zone.js can update its view. */
@Component({ selector: 'app-root', template: '<output>{{ last }}</output>' })
class Root {
  protected last: unknown = 'nothing';

  constructor() {
    inject(RestHttp)
      .request('GET', '/live', [], { use: [Sse({ idle: 600_000 })] })
      .subscribe((item) => (this.last = item));
  }
}

function controlsOf(application: ApplicationRef) {
  const http = application.injector.get(RestHttp);
  return {
    whenStable: () => application.whenStable(),
    events: (url: string) =>
      lastValueFrom(
        http
          .request('GET', url, [], { use: [Sse({ data: 'text', emit: 'event', reconnect: 'always' })] })
          .pipe(toArray()),
      ),
    async upload(size: number) {
      const fractions: unknown[] = [];
      const use = [Progress({ onUpload: ({ fraction }) => fractions.push(fraction) })];
      const result = await lastValueFrom(http.request('POST', '/size', [new Uint8Array(size)], { use }));
      return { result, last: fractions.pop() };
    },
  };
}

declare global {
  /** What the test drives. */
  var streams: ReturnType<typeof controlsOf>;
}

void bootstrapApplication(Root, { providers: [provideZoneChangeDetection(), provideHttpClient(withFetch())] }).then(
  (application) => (globalThis.streams = controlsOf(application)),
);
