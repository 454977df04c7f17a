import { HttpContextToken } from '@angular/common/http';

/** The headers that hold a credential though their names may not say so. */
export const SECRET_HEADERS = /* @__PURE__ */ new HttpContextToken<readonly string[]>(() => []);
