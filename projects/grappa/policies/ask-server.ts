import { ɵaskingServer } from 'ngx-grappa';
import { Observable } from 'rxjs';

/** An operator: each subscription gets the server's answer, and none that a cache has kept. */
export function askServer<T>(source: Observable<T>): Observable<T> {
  return new Observable((subscriber) => ɵaskingServer(() => source.subscribe(subscriber)));
}
