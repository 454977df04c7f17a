import { HttpContextToken } from '@angular/common/http';
import { Observable, Subscription } from 'rxjs';

/** How the items of a stream are written, so that the mock can write them too. */
export interface StreamFormat {
  readonly framing: 'events' | 'lines' | 'none';
  /** Its items are JSON. */
  readonly isJson?: boolean;
  /** Its items are `{ type, data, id }`. */
  readonly hasEnvelope?: boolean;
  /** The text that ends it, which is no JSON. */
  readonly lastText?: string;
}

/**
 * One connection of a stream. Its HTTP exchange ends with the headers, so interceptors and features see an ordinary
 * response with no body. Whoever answers puts the body here, where no interceptor can lose it.
 */
export interface Stream {
  readonly format: StreamFormat;
  /** Ends with the connection. */
  readonly life: Subscription;
  body?: Observable<string | Uint8Array>;
}

export const STREAM = /* @__PURE__ */ new HttpContextToken<Stream | null>(() => null);
