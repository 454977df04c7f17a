import { failureOf, GrappaError } from 'ngx-grappa';
import { isGone } from 'ngx-grappa/internal';
import { LoadOptions } from './load';

/** Whether the server says that what is on show is gone, or not this user's. */
export function takesValueAway(failure: unknown, { continues }: LoadOptions): boolean {
  // A page past the end of a list says nothing of the others.
  return isGone(failureOf(failure)?.status) && !(continues && isMissing(failure));
}

export function isMissing(failure: unknown): boolean {
  return [404, 410].includes(failureOf(failure)?.status ?? 0);
}

export function noValue(label: string): GrappaError {
  return new GrappaError('aborted', `${label}: the call ended without a value.`);
}

/** As in Angular's resource, a failure that is no error becomes the `cause` of one. */
export function asError(failure: unknown, label: string): Error {
  const { name, message } = Object(failure) as Partial<Error>;
  if (failure instanceof Error || (typeof name === 'string' && typeof message === 'string')) return failure as Error;
  return new Error(`${label}: the call failed with no Error. See this error's cause.`, {
    cause: failure,
  });
}
