import { HttpRequest } from '@angular/common/http';
import { REST_CALL, RestCall, RestRequest } from './call';

export const UNENCODED = /* @__PURE__ */ Symbol();
export const CALL = /* @__PURE__ */ Symbol();

/** What an `HttpRequest` is built from, besides its route. */
export type RequestParts = Omit<RestRequest, 'baseUrl' | 'methodDescriptor'>;

/** A request as the last step before encoding left it, with what features have noted on it. */
export interface Unencoded extends RequestParts {
  /** It began inside `askingServer`. */
  asksServer?: boolean;
  /** It asks for text only so that this can parse it as JSON. */
  parseJson?: (text: string) => unknown;
  [CALL]?: RestCall;
}

/** Gives nothing for a plain HttpClient request. */
export function unencodedOf({ context }: HttpRequest<unknown>): Unencoded | undefined {
  const call = context.has(REST_CALL) ? context.get(REST_CALL) : null;
  return (call as { [UNENCODED]?: Unencoded } | null)?.[UNENCODED];
}

/** The very object that the innermost `call` step passed on, by which a feature knows its own subscription again. */
export function callOf(request: HttpRequest<unknown>): RestCall | undefined {
  return unencodedOf(request)?.[CALL];
}
