import '@angular/compiler';
import {
  ApplicationConfig,
  ApplicationRef,
  DOCUMENT,
  platformCore,
  provideZonelessChangeDetection,
} from '@angular/core';
import { createApplication } from '@angular/platform-browser';

const platformRef = platformCore();

/** An app with no page. The server platform would add its own interceptor to each request, and flatter every ratio. */
export function startApp(...providers: ApplicationConfig['providers']): Promise<ApplicationRef> {
  return createApplication(
    { providers: [{ provide: DOCUMENT, useValue: {} }, provideZonelessChangeDetection(), ...providers] },
    { platformRef },
  );
}
