import { HttpEvent } from '@angular/common/http';
import { Observable } from 'rxjs';
import { Context } from '../context';
import { Refresher } from '../refresh/refresher';
import { AuthState } from '../state/auth-state';
import { Feed } from '../state/feed';

export type Events = Observable<HttpEvent<unknown>>;

/** What a request needs of its API's auth. */
export interface Parts {
  readonly context: Context;
  readonly state: AuthState;
  readonly feed: Feed;
  readonly refresher: Refresher;
}
