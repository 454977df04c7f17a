export type { DevtoolsOptions, Prepared, PreparedMock } from './options';
export { provideGrappaDevtools } from './provide-grappa-devtools';
export { provideMockGroup } from './provide-mock-group';
