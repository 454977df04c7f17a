export { Mock } from './inline/mock';
export { MockApi } from './mock-api';
export { MOCK_OPTIONS } from './options';
export type { HeldRequest } from './reply/hold';
export type { MockHandler } from './reply/reply';
export type { MockRequest } from './request/mock-request';
export type { MockRoute } from './routes/mock-route';
export { MockInterceptor, mockInterceptor } from './setup/mock-interceptor';
export { GrappaMockModule, provideGrappaMock } from './setup/provide-grappa-mock';
