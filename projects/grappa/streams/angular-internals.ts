import { HttpEvent, HttpHandler, HttpRequest } from '@angular/common/http';
import { Observable } from 'rxjs';

// The one file of this entry point that relies on how Angular works inside. e2e/cells and the consumer apps guard it on
// each supported major.

interface TestRequest {
  request: HttpRequest<unknown>;
  flush(body: unknown, options?: object): void;
}

/**
 * Sends a request. Under `HttpTestingController`, a test may then flush text though the request asks for bytes, which
 * Angular would refuse.
 */
export function acceptFlushedText(backend: HttpHandler, request: HttpRequest<unknown>): Observable<HttpEvent<unknown>> {
  return new Observable((subscriber) => {
    backend.handle(request).subscribe(subscriber);
    const { open } = backend as { open?: unknown };
    const pending: TestRequest | undefined = Array.isArray(open)
      ? open.find((one) => one?.request === request)
      : undefined;
    if (!pending) return;
    const flush = pending.flush.bind(pending);
    pending.flush = (body, options) => {
      if (typeof body === 'string') pending.request = request.clone({ responseType: 'text' });
      flush(body, options);
    };
  });
}
