import { HttpContextToken } from '@angular/common/http';

/** The headers and query parameters that hold a credential though their names may not say so. */
export const SECRET_NAMES = /* @__PURE__ */ new HttpContextToken<readonly string[]>(() => []);

/** A token that is added to the query only at the backend, so that no interceptor has it in a URL. */
export const QUERY_TOKEN = /* @__PURE__ */ new HttpContextToken<{
  readonly name: string;
  readonly value: string;
} | null>(() => null);
