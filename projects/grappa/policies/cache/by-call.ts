import { untracked } from '@angular/core';
import { GrappaError } from 'ngx-grappa';
import { callAs, copy, DeclaredCall, tick } from 'ngx-grappa/internal';
import { lastValueFrom, Subscription, throwIfEmpty } from 'rxjs';
import { ownCopy, StoredEndpoint } from './endpoint-steps';
import { Answer } from './entry';
import { Read } from './read';
import { Lookup } from './serve';

// What `RestCache` does with a call. Only its request says which entry is meant, so each of these subscribes to it.

export function peek(call: DeclaredCall): unknown {
  let kept: unknown;
  visit(call, { wantsValue: true, use: (_, value) => (kept = value) }).unsubscribe();
  return kept;
}

export function invalidateCall(call: DeclaredCall, cause: string): void {
  visit(call, { use: ({ entry }) => endpointOf(call).store.invalidateEntry(entry, cause) });
}

export function setValue(call: DeclaredCall, given: unknown): void {
  if (typeof given !== 'function') {
    visit(call, { readsLatest: true, use: (lookup) => give(lookup, endpointOf(call), given) });
    return;
  }
  const change = (lookup: Lookup, last: unknown): void => {
    // A conversion that takes its time may be overtaken.
    if (lookup.entry.latest(call.cached) === lookup.kept) give(lookup, endpointOf(call), given(last), lookup.kept);
    else setValue(call, given);
  };
  visit(call, { readsLatest: true, wantsValue: true, use: change });
}

export async function prefetch(call: DeclaredCall, acceptsStale: boolean): Promise<unknown> {
  let isStale = false;
  const holds = ({ kept, isFresh, asksServer }: Lookup): boolean => {
    isStale = acceptsStale && !!kept && !isFresh && !asksServer;
    return false;
  };
  const dropped = (): Error => new GrappaError('aborted', `${call.call.label}: the call was dropped.`);
  const value = await lastValueFrom(call.with({ acceptsStale, isPaced: true, holds }).pipe(throwIfEmpty(dropped)));
  // A reader asks again, and reports the failure.
  const renew = (): unknown => call.again(call.call.args).subscribe({ error: () => undefined });
  if (isStale) callAs({ isBackground: true }, renew);
  return value;
}

/** `base` is the answer that the value is a change of, which makes the rest no younger. */
function give({ entry }: Lookup, by: StoredEndpoint, value: unknown, base?: Answer): void {
  const isOutdated = entry.outdatedAt > (entry.latest(by)?.version ?? 0);
  const version = tick();
  const answer: Answer = {
    version,
    given: { value: ownCopy(copy(value)), by },
    askedAt: base?.askedAt ?? version,
    time: isOutdated ? -Infinity : (base?.time ?? Date.now()),
    entryId: base ? base.entryId : entry.id,
    isKept: base?.isKept ?? true,
  };
  entry.given.set(by.id, answer);
  // An answer that was asked for earlier must not replace it.
  entry.request = undefined;
  entry.use();
  by.store.answered.add(by.id);
  by.store.file(entry);
  entry.tellOfAnswer(answer);
  // The reload that it has displaced was due for a write, which may have changed more.
  if (isOutdated) entry.reloadReaders();
}

interface Visit extends Pick<NonNullable<Read['control']>, 'readsLatest'> {
  /** `use` then runs only if the entry has a value, and gets that as the endpoint emits it. */
  readonly wantsValue?: boolean;
  readonly use: (lookup: Lookup, value?: unknown) => void;
}

/** Runs a call as far as its entry, and sends nothing. It throws what fails at once, and RxJS reports a later failure. */
function visit(call: DeclaredCall, { wantsValue, readsLatest, use }: Visit): Subscription {
  const subscription = new Subscription();
  let found: Lookup | undefined;
  let failures: unknown[] | undefined = [];
  const fail = (error: unknown): void => {
    if (!failures) throw error;
    failures.push(error);
  };
  const finish = (lookup: Lookup, value?: unknown): void => {
    subscription.unsubscribe();
    found = undefined;
    try {
      use(lookup, value);
    } catch (error) {
      fail(error);
    }
  };
  const holds = (lookup: Lookup): boolean => {
    if (!wantsValue) finish(lookup);
    else if (lookup.kept) found = lookup;
    else subscription.unsubscribe();
    return !found;
  };
  const control = { holds, readsLatest, acceptsStale: true, sendsNothing: true };
  const observer = {
    next: (value: unknown) => found && finish(found, value),
    // A kept response that the endpoint rejects is no value.
    error: (error: unknown) => found ?? fail(error),
  };
  subscription.add(untracked(() => callAs({ isBackground: true }, () => call.with(control).subscribe(observer))));
  const [failure] = failures;
  const hasFailed = failures.length > 0;
  failures = undefined;
  if (hasFailed) throw failure;
  return subscription;
}

function endpointOf({ cached }: DeclaredCall): StoredEndpoint {
  return cached as StoredEndpoint;
}
