import { HttpClient, HttpHandler } from '@angular/common/http';

// The one file of this entry point that relies on how Angular works inside. Nothing public puts another backend under
// the app's interceptors. e2e/cells and the consumer apps guard all of this on each supported major.

/** Angular's handler that runs the interceptors, and then its `backend`. */
interface Chain extends HttpHandler {
  readonly backend: HttpHandler;
  readonly chain: unknown;
}

/** A view of the client that has the same interceptors over another backend. The client itself stays as it is. */
export function withBackend(http: HttpClient, replace: (backend: HttpHandler) => HttpHandler): HttpClient {
  const { handler } = http as unknown as { handler?: HttpHandler };
  // A test's own stand-in for HttpClient has none.
  return handler ? Object.create(http, { handler: { value: rebase(handler, replace) } }) : http;
}

function rebase(handler: HttpHandler, replace: (backend: HttpHandler) => HttpHandler): HttpHandler {
  if (!('chain' in handler && 'backend' in handler)) return replace(handler);
  const { backend } = handler as Chain;
  // Under withRequestsMadeViaParent(), the backend is the parent's chain.
  const replacement = rebase(backend, replace);
  return Object.create(handler, {
    backend: {
      // While it builds its chain, Angular compares the backend with the parent's handler.
      get(this: Chain): HttpHandler {
        return this.chain ? replacement : backend;
      },
    },
  });
}

// These go by shape, as naming the two classes would put both into every app that has a stream.

/** The function that Angular's fetch backend sends with, or nothing for another backend. */
export function fetchOf(backend: HttpHandler): typeof fetch | undefined {
  return (backend as { fetchImpl?: typeof fetch }).fetchImpl;
}

export function isXhrBackend(backend: HttpHandler): boolean {
  return 'xhrFactory' in backend;
}
