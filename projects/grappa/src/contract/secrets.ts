import { HttpContext, HttpContextToken } from '@angular/common/http';

/** The headers and query parameters that hold a credential though their names may not say so. */
export const SECRET_NAMES = /* @__PURE__ */ new HttpContextToken<readonly string[]>(() => []);

export function addSecretNames(context: HttpContext, names: readonly string[]): void {
  context.set(SECRET_NAMES, [...new Set([...context.get(SECRET_NAMES), ...names])]);
}

/** A token that is added to the query only at the backend, so that no interceptor has it in a URL. */
export const QUERY_TOKEN = /* @__PURE__ */ new HttpContextToken<{
  readonly name: string;
  readonly value: string;
} | null>(() => null);
