import { CallRecord, recordOf, RestCall } from 'ngx-grappa';
import { isCold, privateOf, UserSource } from 'ngx-grappa/internal';
import { map, Observable, of, share, switchMap, tap } from 'rxjs';
import { Feed } from './feed';
import { NOBODY, SignIn } from './sign-in';

/** Who was signed in when each call was subscribed to. A call that waits must never go as the next user. */
export class CallSignIns {
  private readonly atSubscription = new WeakMap<CallRecord, Observable<SignIn>>();

  constructor(
    private readonly api: UserSource,
    private readonly feed: Feed,
  ) {}

  noteAtSubscription(call: RestCall, result: Observable<unknown>): Observable<unknown> {
    if (!isCold(result)) return result;
    return new Observable((subscriber) => {
      const record = recordOf(call);
      privateOf(record).caller?.load?.belongsTo(this.api);
      result.subscribe(subscriber);
      // A request that did not wait has asked already, so the app's `token()` runs once for it.
      if (subscriber.closed || this.atSubscription.has(record)) return;
      // If `token()` fails, the request asks again and reports that.
      subscriber.add(this.ask(record).subscribe({ error: () => undefined }));
    });
  }

  /** Emits who was signed in at subscription, and who is now. A call of nobody's belongs to whoever signs in. */
  of(record: CallRecord): Observable<[first: SignIn, now: SignIn]> {
    const noted = this.atSubscription.get(record);
    if (!noted) return this.ask(record).pipe(map((now) => [now, now]));
    return noted.pipe(
      switchMap((first) =>
        (first.id ? this.feed.ask() : this.ask(record)).pipe(
          map((now): [SignIn, SignIn] => [first.id ? first : now, now]),
        ),
      ),
    );
  }

  /** The request gets no token, so the app's `token()` need not run for it. */
  skip(record: CallRecord): void {
    if (!this.atSubscription.has(record)) this.atSubscription.set(record, of(NOBODY));
  }

  private ask(record: CallRecord): Observable<SignIn> {
    const keep = (signIn: SignIn): unknown => this.atSubscription.set(record, of(signIn));
    const asked = this.feed.ask().pipe(tap(keep), share());
    this.atSubscription.set(record, asked);
    return asked;
  }
}
