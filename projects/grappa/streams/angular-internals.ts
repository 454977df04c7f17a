import { HttpHandler } from '@angular/common/http';

// The one file of this entry point that relies on how Angular works inside. e2e/cells and the consumer apps guard it on
// each supported major.

// These go by shape, as naming the two classes would put both into every app that has a stream.

/** The function that Angular's fetch backend sends with, or nothing for another backend. */
export function fetchOf(backend: HttpHandler): typeof fetch | undefined {
  return (backend as { fetchImpl?: typeof fetch }).fetchImpl;
}

export function isXhrBackend(backend: HttpHandler): boolean {
  return 'xhrFactory' in backend;
}
