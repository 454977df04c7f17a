import { HttpRequest } from '@angular/common/http';
import { REST_CALL, RestRequest } from './call';

export const UNENCODED = /* @__PURE__ */ Symbol();

/** A request as the last step before encoding left it, with what features have noted on it. */
export interface Unencoded extends RestRequest {
  /** It began inside `askingServer`. */
  asksServer?: boolean;
  /** It asks for text only so that a feature can parse that as JSON. */
  parsesJson?: boolean;
}

/** Gives nothing for a plain HttpClient request. */
export function unencodedOf({ context }: HttpRequest<unknown>): Unencoded | undefined {
  const call = context.has(REST_CALL) ? context.get(REST_CALL) : null;
  return (call as { [UNENCODED]?: Unencoded } | null)?.[UNENCODED];
}
