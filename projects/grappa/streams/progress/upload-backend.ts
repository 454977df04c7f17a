import { HttpHandler, HttpRequest, HttpXhrBackend } from '@angular/common/http';
import { REST_CALL } from 'ngx-grappa';
import { fetchOf, refuseOverride } from 'ngx-grappa/internal';

declare const ngDevMode: boolean;

/** For each option that guards a request and that only fetch has, the value that XHR behaves as. */
const AS_XHR = {
  credentials: 'same-origin',
  mode: 'cors',
  redirect: 'follow',
  integrity: '',
  referrerPolicy: '',
  referrer: 'about:client',
  keepalive: false,
};

/** Sends a request that has a body by XHR, as fetch reports no upload progress. */
export function uploadBackend(backend: HttpHandler): HttpHandler {
  if (!fetchOf(backend) || typeof XMLHttpRequest === 'undefined') return backend;
  refuseOverride(backend, "Progress's onUpload", 'HttpXhrBackend');
  const xhr = new HttpXhrBackend({ build: () => new XMLHttpRequest() });
  let hasWarned = false;
  return {
    handle: (request) => {
      if (request.body === null) return backend.handle(request);
      const options = request as unknown as Record<string, unknown>;
      const sendsCookies = options['credentials'] === 'include';
      const [fetchOnly] =
        Object.entries(AS_XHR).find(
          ([name, usual]) => (options[name] ?? usual) !== usual && !(name === 'credentials' && sendsCookies),
        ) ?? [];
      if (!fetchOnly) return xhr.handle(forXhr(request));
      if (ngDevMode && !hasWarned) {
        hasWarned = true;
        console.warn(
          `${request.context.get(REST_CALL)?.label}: onUpload gets no progress, as "${fetchOnly}" needs fetch, which reports none. Remove one of the two.`,
        );
      }
      return backend.handle(request);
    },
  };
}

/** Without the options of fetch, of which a development build of Angular would warn. */
function forXhr(request: HttpRequest<unknown>): HttpRequest<unknown> {
  const { method, url, body, headers, params, context, responseType, withCredentials } = request;
  const { timeout, credentials } = request as { timeout?: number; credentials?: string };
  const init = { headers, params, context, responseType, timeout, reportProgress: true };
  return new HttpRequest(method, url, body, { ...init, withCredentials: withCredentials || credentials === 'include' });
}
