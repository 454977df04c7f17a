import { inject, ModuleWithProviders, NgModule } from '@angular/core';
import { RestOptions } from '../contract/options';
import { APP } from './live-apps';
import { provideAppOptions } from './provide-app-options';

/**
 * Sets the library up in an NgModule app. It leaves the app's own `HttpClient` as it is, so any module may import it.
 *
 * @example
 * @NgModule({ imports: [BrowserModule, GrappaModule.forRoot({ baseUrl: '/api' })] })
 * export class AppModule {}
 */
@NgModule()
export class GrappaModule {
  constructor() {
    inject(APP);
  }

  /** Gives options to every client that this injector provides. */
  static forRoot(options: RestOptions = {}): ModuleWithProviders<GrappaModule> {
    return { ngModule: GrappaModule, providers: provideAppOptions(options) };
  }
}
