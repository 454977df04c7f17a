import { HttpContextToken } from '@angular/common/http';
import { ɵStream } from 'ngx-grappa';
import { Observable } from 'rxjs';

/** A stream's connection, with what the features on its way have noted for its reader. */
export interface Connection extends ɵStream {
  /** Headers to send. `''` removes one. */
  readonly headers: Readonly<Record<string, string>>;
  parseJson: (text: string) => unknown;
  userLeft?: Observable<unknown> | null;
  onChunk?: ChunkListener | null;
}

export type ChunkListener = (loaded: number, total: number | undefined) => void;

/** A stream's body arrives after its exchange has ended, so `Progress` cannot learn of it from events. */
export const CHUNK_LISTENER = /* @__PURE__ */ new HttpContextToken<ChunkListener | null>(() => null);
