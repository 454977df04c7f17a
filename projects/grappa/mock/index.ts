export type { HeldRequest, MockHandler, MockRequest, MockRoute } from 'ngx-grappa/fake';
export { Mock } from './inline/mock';
export { MockApi } from './mock-api';
export { MOCK_OPTIONS, type MockOptions } from './options';
export { MockInterceptor, mockInterceptor } from './setup/mock-interceptor';
export { GrappaMockModule, provideGrappaMock } from './setup/provide-grappa-mock';
