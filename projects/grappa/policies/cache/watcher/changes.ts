import { HttpRequest } from '@angular/common/http';

/** These say how an answer is written, or serve to trace a request or to prove where it comes from. */
const IMPERSONAL = new RegExp(
  '^(accept|content-type|.*[xc]srf.*|(x-)?request-?verification-?token|' +
    'trace(parent|state)|baggage|b3|newrelic|sentry-trace|request-context|x-cloud-trace-context|x-(b3|datadog)-.*|' +
    '(.*-)?(trace|span|request|correlation)-?id)$',
  'i',
);

/**
 * What the interceptors have done to a request that may make its answer depend on the user: the names of the headers
 * that they have added or changed, and the URL or the body.
 */
export function changesTo(
  before: HttpRequest<unknown>,
  after: HttpRequest<unknown>,
  isRead: boolean,
  xsrfToken: () => string | null | undefined,
): string[] {
  if (after === before) return [];
  const headers = after.headers.keys().filter((name) => {
    const value = `${after.headers.getAll(name)}`;
    return value !== `${before.headers.getAll(name)}` && !IMPERSONAL.test(name) && value !== xsrfToken();
  });
  const isMoved = after.urlWithParams !== before.urlWithParams;
  const hasOtherBody = isRead && after.body !== before.body && after.serializeBody() !== before.serializeBody();
  return [...headers, ...(isMoved ? ['the URL'] : []), ...(hasOtherBody ? ['the body'] : [])];
}
