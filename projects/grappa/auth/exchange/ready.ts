import { HttpRequest } from '@angular/common/http';
import { GrappaError, recordOf } from 'ngx-grappa';
import { privateOf } from 'ngx-grappa/internal';
import { catchError, defer, map, of, race, switchMap, take, timer } from 'rxjs';
import { Soon } from '../eventually';
import { mayGoOn, SignIn } from '../state/sign-in';
import { forWaiter, unauthorized } from './failures';
import { Parts } from './parts';

/**
 * A call that starts during a refresh waits this long, and then tries the old token. If the server refuses that, the
 * call waits again. Without this, a call that `refresh` makes after an `await` would wait for itself.
 */
const GRACE_MS = 1000;

/** The sign-in to send as, after a refresh that is under way or due. */
export function whenReady(
  { context: { options, session }, state, feed, refresher }: Parts,
  signIn: SignIn,
  request: HttpRequest<unknown>,
): Soon<SignIn> {
  const active = state.refreshOf(signIn);
  const own = session.record?.session.accessToken === signIn.token ? session.record.session : undefined;
  const isDue = options.refresh && own && Date.now() >= session.dueAt;
  if (!active && !isDue) return signIn;

  privateOf(recordOf(request)).report('refresh');
  const graceOver = timer(GRACE_MS).pipe(switchMap(() => feed.ask()));
  const refreshed = defer(() => (active ? race(active.done, graceOver) : refresher.join(signIn))).pipe(
    take(1),
    catchError((error: unknown) => {
      if (state.isRefused(signIn.token)) throw unauthorized(request.url);
      // A token that has not quite expired may still do.
      if (Date.now() < (own?.expiresAt ?? 0)) return feed.ask();
      throw forWaiter(error, request);
    }),
    map((now) => stillAs(signIn, now, request)),
  );
  // A call that a stored response is going to answer needs no token, which may not be had offline.
  const old = privateOf(recordOf(request)).storage?.old;
  return old ? old.pipe(switchMap((found) => (found ? of(signIn) : refreshed))) : refreshed;
}

/** Gives `now`, or ends a call whose user has left. */
export function stillAs(first: SignIn, now: SignIn, request: HttpRequest<unknown>): SignIn {
  if (mayGoOn(first, now, request)) return now;
  throw new GrappaError('aborted', `${recordOf(request).call.label}: the session changed before the request was sent.`);
}
