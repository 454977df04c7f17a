import { CallRecord, recordOf, RestCall } from 'ngx-grappa';
import { isCold, privateOf, RecordField, settle, UserSource } from 'ngx-grappa/internal';
import { defer, isObservable, Observable, share, tap } from 'rxjs';
import { after, Soon } from '../eventually';
import { Feed } from './feed';
import { NOBODY, SignIn } from './sign-in';

/** Who was signed in when each call was subscribed to. A call that waits must never go as the next user. */
export class CallSignIns {
  private readonly atSubscription = new RecordField<Soon<SignIn>>();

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
      if (subscriber.closed || this.atSubscription.get(record)) return;
      // If `token()` fails, the request asks again and reports that.
      const asking = defer(() => settle(this.ask(record)));
      subscriber.add(asking.subscribe({ error: () => undefined }));
    });
  }

  /** Who was signed in at subscription, and who is now. A call of nobody's belongs to whoever signs in. */
  of(record: CallRecord): Soon<[first: SignIn, now: SignIn]> {
    return after(this.atSubscription.get(record) ?? NOBODY, (first) =>
      after(first.id ? this.feed.current() : this.ask(record), (now): [SignIn, SignIn] => [
        first.id ? first : now,
        now,
      ]),
    );
  }

  /** The request gets no token, so the app's `token()` need not run for it. */
  skip(record: CallRecord): void {
    if (!this.atSubscription.get(record)) this.atSubscription.set(record, NOBODY);
  }

  private ask(record: CallRecord): Soon<SignIn> {
    const current = this.feed.current();
    const keep = (signIn: SignIn): unknown => this.atSubscription.set(record, signIn);
    const asked = isObservable(current) ? current.pipe(tap(keep), share()) : current;
    this.atSubscription.set(record, asked);
    return asked;
  }
}
