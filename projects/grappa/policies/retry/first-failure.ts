import { HttpContextToken } from '@angular/common/http';

/** On the request of a call that had joined a shared read: how that read failed. `Retry` counts it as the first attempt. */
export const FIRST_FAILURE = /* @__PURE__ */ new HttpContextToken<unknown>(() => undefined);
