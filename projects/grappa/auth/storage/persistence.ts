import { catchError, concatMap, defer, EMPTY, filter, map, Observable, of, Subject, tap } from 'rxjs';
import { eventually } from '../eventually';
import { AuthStorage } from './auth-storage';
import { readRecord, SessionRecord, writeRecord } from './format';

/** Reads and writes one stored session. Storage that is blocked, full or broken only means that nothing is stored. */
export class Persistence {
  /** The stored text as this tab last read or left it. */
  private known: string | null = null;
  private readonly writes = new Subject<SessionRecord | null>();

  /** `open` is called for each use, as even reading `window.localStorage` can throw. */
  constructor(
    private readonly open: () => AuthStorage,
    private readonly key: string,
  ) {
    // One at a time, or a slow sign-in could land after the sign-out that followed it.
    this.writes.pipe(concatMap((record) => this.write(record))).subscribe();
  }

  /** Emits what is stored, if somebody else has changed it. */
  changes(): Observable<SessionRecord | null> {
    return this.read().pipe(
      filter((text) => text !== this.known),
      tap((text) => (this.known = text)),
      map(readRecord),
      filter((record): record is SessionRecord | null => record !== 'newer'),
    );
  }

  save(record: SessionRecord | null): void {
    this.writes.next(record);
  }

  private read(): Observable<string | null> {
    return defer(() => eventually(this.open().getItem(this.key))).pipe(
      map((text) => text ?? null),
      catchError(() => of(this.known)),
    );
  }

  private write(record: SessionRecord | null): Observable<unknown> {
    const put = (text: string | null): Observable<unknown> =>
      defer(() => eventually(text ? this.open().setItem(this.key, text) : this.open().removeItem(this.key))).pipe(
        tap(() => (this.known = text)),
      );
    return this.read().pipe(
      tap((stored) => (this.known = stored)),
      concatMap((stored) => (readRecord(stored) === 'newer' ? EMPTY : put(record && writeRecord(record)))),
      // When the new session does not fit, the old one must not come back after a reload.
      catchError(() => put(null)),
      catchError(() => EMPTY),
    );
  }
}
