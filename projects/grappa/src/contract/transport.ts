import { HttpClient } from '@angular/common/http';
import { RestOptions } from './options';

/** The order in which features change the client, whatever order they are written in. */
export const Layer = {
  /** Another client altogether. */
  Client: 0,
  /** A backend that reads the response. It has to see Angular's own. */
  Reader: 1,
  /** A backend that sends the body. */
  Sender: 2,
  /** A wrapper of whichever backend, which sees the request as the interceptors have left it. */
  Guard: 3,
} as const;

/** What a feature changes about the exchange itself, which no step could. */
export interface Transport {
  /** It decides how the response is read. Of such features, the nearest wins. */
  readonly reads?: 'stream' | 'whole';
  /** They win over those of every level. */
  readonly options?: RestOptions;
  readonly reroute?: Reroute;
}

export interface Reroute {
  readonly layer: number;
  /** Gives the client to send with. It runs in the injection context. */
  readonly to: (http: HttpClient) => HttpClient;
}
