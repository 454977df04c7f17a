import { HttpContextToken } from '@angular/common/http';
import { MockHandler } from '../reply/reply';
import { MockRequest } from '../request/mock-request';

/** A `Mock` feature on one endpoint. */
export interface InlineMock {
  /** Stands for the declaration, whose uses each mock counts. */
  readonly identity: object;
  readonly count: number;
  isOn(request: MockRequest): boolean;
  handlerFor(scenario: string | undefined): MockHandler;
}

/** Carries a `Mock` past the app's interceptors to the mock interceptor. Without that, nobody reads it. */
export const INLINE_MOCK = /* @__PURE__ */ new HttpContextToken<InlineMock | null>(() => null);
