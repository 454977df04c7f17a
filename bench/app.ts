import '@angular/compiler';
import { PlatformLocation } from '@angular/common';
import {
  ApplicationConfig,
  ApplicationRef,
  DOCUMENT,
  platformCore,
  provideZonelessChangeDetection,
} from '@angular/core';
import { createApplication } from '@angular/platform-browser';

const platformRef = platformCore();

// Without an address, Angular's XSRF interceptor would throw and catch an error for each write.
const PAGE = [
  { provide: DOCUMENT, useValue: {} },
  { provide: PlatformLocation, useValue: { href: 'https://app.example.com/' } },
];

/** An app with no page. The server platform would add its own interceptor to each request, and flatter every ratio. */
export function startApp(...providers: ApplicationConfig['providers']): Promise<ApplicationRef> {
  return createApplication({ providers: [...PAGE, provideZonelessChangeDetection(), ...providers] }, { platformRef });
}
