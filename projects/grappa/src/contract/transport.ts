import { HttpClient } from '@angular/common/http';
import { RestOptions } from './options';

/** What a feature changes about the exchange itself, which no step could. */
export interface Transport {
  /** It decides how the response is read. Of such features, the nearest wins. */
  readonly reads?: 'stream' | 'whole';
  /** They win over those of every level. */
  readonly options?: RestOptions;
  /** Gives the client to send with. It runs in the injection context. */
  readonly reroute?: (http: HttpClient) => HttpClient;
}
