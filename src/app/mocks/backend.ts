import { EnvironmentProviders, inject, provideEnvironmentInitializer } from '@angular/core';
import { MockApi, provideGrappaMock } from 'ngx-grappa/mock';
import { demoRoutes } from './routes';
import { mockStreams } from './streams';

/** The demo's whole API, in memory. */
export const BACKEND: EnvironmentProviders[] = [
  provideGrappaMock({ routes: demoRoutes(), delay: 200, log: true }),
  provideEnvironmentInitializer(() => mockStreams(inject(MockApi))),
];

/** Each tab has its own data. */
export const HAS_SERVER = false;
