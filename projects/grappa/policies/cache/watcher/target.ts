import { DOCUMENT } from '@angular/common';
import { HttpRequest } from '@angular/common/http';
import { inject, PLATFORM_ID } from '@angular/core';

/** Where a request goes. */
export interface Target {
  readonly origin: string;
  /** Without the query, and without a slash at its end. */
  readonly path: string;
  /** The browser may add cookies, which no script can see. */
  readonly sendsCookies: boolean;
}

interface Page {
  /** What relative URLs are resolved against. */
  readonly baseUrl: () => string;
  /** Absent on a server, which keeps no cookies. */
  readonly origin: string | undefined;
}

export function injectPage(): Page {
  const page = inject(DOCUMENT, { optional: true });
  const href = page?.location?.href ?? '';
  const hasAddress = /^(?!about:)[\w+-]+:/.test(href);
  const inBrowser = inject(PLATFORM_ID, { optional: true }) === 'browser';
  const baseUrl = (): string => (hasAddress && inBrowser ? page!.baseURI : 'http://page.invalid/');
  return { baseUrl, origin: inBrowser ? resolve(hasAddress ? href : '', baseUrl()).origin : undefined };
}

export function targetOf(request: HttpRequest<unknown>, page: Page): Target {
  const { origin, pathname } = resolve(request.url, page.baseUrl());
  const { withCredentials, credentials } = request as { withCredentials: boolean; credentials?: string };
  const mayHaveCookies =
    withCredentials || credentials === 'include' || (origin === page.origin && credentials !== 'omit');
  return { origin, path: pathname.replace(/\/$/, ''), sendsCookies: page.origin !== undefined && mayHaveCookies };
}

function resolve(url: string, base: string): Pick<URL, 'origin' | 'pathname'> {
  try {
    return new URL(url, base);
  } catch {
    // The backend reports it.
    return { origin: url, pathname: '' };
  }
}
