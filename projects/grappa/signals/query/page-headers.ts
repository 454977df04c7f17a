import { HttpEvent, HttpHandlerFn, HttpRequest, HttpResponse } from '@angular/common/http';
import { inject, PLATFORM_ID, TransferState } from '@angular/core';
import { recordOf } from 'ngx-grappa';
import {
  addedParameters,
  headerValues,
  injectTransferOptions,
  PAGING_HEADERS,
  quotesSecret,
  removeTransferred,
} from 'ngx-grappa/internal';
import { Observable, tap } from 'rxjs';

/**
 * Has Angular's transfer cache keep the headers that say where a list goes on, beside those that the app lists. So they
 * reach the page only with their response. A browser needs the list just to not warn of them, in a development build.
 */
export function withPageHeaders(request: HttpRequest<unknown>, next: HttpHandlerFn): Observable<HttpEvent<unknown>> {
  const options = injectTransferOptions();
  // Options on a POST would have it transferred.
  const { transferCache = request.method === 'GET' } = request;
  if (!options || !transferCache) return next(request);

  const { includeHeaders = options.includeHeaders ?? [] } = transferCache === true ? {} : transferCache;
  const events = next(request.clone({ transferCache: { includeHeaders: [...includeHeaders, ...PAGING_HEADERS] } }));
  if (inject(PLATFORM_ID) !== 'server') return events;

  const state = inject(TransferState);
  const keepSecrets = (event: HttpEvent<unknown>): void => {
    if (!(event instanceof HttpResponse)) return;
    // A link may repeat a token: the one of `Authenticate`, or a parameter that an interceptor has added.
    const secrets = [...recordOf(request).secrets.values, ...addedParameters(request.urlWithParams, event.url ?? '')];
    const links = headerValues(event.headers, 'Link');
    if (quotesSecret(links, secrets)) removeTransferred(state, (value) => quotesSecret(value, links));
  };
  return events.pipe(tap(keepSecrets));
}
