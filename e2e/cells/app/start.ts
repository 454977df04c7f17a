import { ApplicationRef, Component, importProvidersFrom, inject, NgZone } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { GrappaModule } from 'ngx-grappa';
import { provideAspects } from 'ngx-grappa/aspects';
import { inQuery, provideAuth } from 'ngx-grappa/auth';
import { provideGrappaDevtools } from 'ngx-grappa/devtools';
import { provideGrappaMock } from 'ngx-grappa/mock';
import { Guard } from './advised';
import { CASES, type Cases, urlOf } from './cases';
import { BY_QUERY, BY_USE_CLASS, Listed, OnComponent } from './clients';

@Component({ selector: 'app-root', standalone: true, template: '', providers: [OnComponent] })
class Root {
  readonly api = inject(OnComponent);
}

/** Runs each case in an app that has no `provideHttpClient()`, and writes the results into the page. */
export async function start(more: Cases = {}) {
  const { injector } = await bootstrapApplication(Root, {
    providers: [
      importProvidersFrom(GrappaModule),
      Listed,
      { provide: BY_USE_CLASS, useClass: Listed },
      provideAuth({ refresh: () => ({ accessToken: 'new' }) }),
      provideAuth({ query: inQuery('key'), token: () => 'secret' }, BY_QUERY),
      provideAspects(Guard),
      provideGrappaDevtools(),
      provideGrappaMock({ onNoMatch: 'passthrough' }),
    ],
  });
  const onComponent = () => urlOf(injector.get(ApplicationRef).components[0].instance.api.get());

  const results: Record<string, unknown> = {};
  for (const [name, run] of Object.entries<Cases[string]>({ ...CASES, onComponent, ...more })) {
    // Outside the zone, only the library's own pending tasks keep the app busy.
    results[name] = await injector
      .get(NgZone)
      .runOutsideAngular(async () => run(injector))
      .catch((error) => `failed: ${error.message}`);
  }
  document.body.append(
    Object.assign(document.createElement('pre'), { id: 'results', textContent: JSON.stringify(results) }),
  );
}
