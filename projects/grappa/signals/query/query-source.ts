import { CacheControl } from 'ngx-grappa/internal';
import { Observable } from 'rxjs';
import { Load } from './load';
import { CallName, Patch } from './patch';
import { Shape } from './patched-data';

/** What a query loads, which is all that tells a resource from a paged list. */
export interface QuerySource<Data, Value> extends Shape<Data, Value> {
  /** For messages. */
  readonly label: string;
  /** Its first call, if the function gave a call under `Live` itself. */
  readonly name: CallName | undefined;
  /** The function gave a call itself, so it can hide no other. */
  readonly isDeclared: boolean;
  /** All readers of that call share the query. */
  readonly isShared: boolean;
  /** The data stays beside the error of a later load. */
  readonly keepsData: boolean;
  /** Makes the requests of one load. It is absent while the resource has no call. */
  readonly fetch?: (load: Load, previous: Data | undefined, control: CacheControl) => Observable<Data>;
  isPatchedBy(patch: Patch, data: Data | undefined): boolean;
}
