import { HttpBackend, HttpResponse } from '@angular/common/http';
import { EnvironmentProviders, Provider } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideGrappaDevtools } from 'ngx-grappa/devtools';
import { firstValueFrom, Observable, of } from 'rxjs';
import { clientWith } from './client-with';
import type { DevtoolsOptions } from '../projects/grappa/devtools/options';

declare global {
  var grappaMock: any;
}

export const KEY = 'ngx-grappa.devtools';

/** Opens the page, or reloads it. Its backend answers "real". */
export function openPage(options?: DevtoolsOptions, ...providers: (Provider | EnvironmentProviders)[]) {
  const backend = { provide: HttpBackend, useValue: { handle: () => of(new HttpResponse({ body: 'real' })) } };
  return clientWith({ baseUrl: '/api' }, backend, provideGrappaDevtools(options), ...providers);
}

/** The body of a success, or the status of a failure. */
export const outcome = (call: Observable<unknown>) => firstValueFrom(call).catch(({ status }) => status);

export const badge = () => document.getElementById('grappa-mock-badge');

export function useQuietPage() {
  beforeEach(() => {
    for (const method of ['log', 'info', 'table', 'warn', 'error'] as const)
      jest.spyOn(console, method).mockImplementation();
  });
  afterEach(() => {
    TestBed.resetTestingModule();
    jest.restoreAllMocks();
    localStorage.clear();
  });
}
