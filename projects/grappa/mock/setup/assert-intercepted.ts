import { GrappaError, ɵinjectListedMocks } from 'ngx-grappa';

/** Without `provideGrappaMock()`, a `MockApi` that no interceptor asks would let every request go out. */
export function assertIntercepted(): void {
  if (ɵinjectListedMocks().length) return;
  throw new GrappaError(
    'setup',
    'MockApi: no interceptor is set up, so requests would reach the network. Add provideGrappaMock() to the providers.',
  );
}
