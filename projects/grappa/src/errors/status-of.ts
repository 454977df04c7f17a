import { HttpErrorResponse, HttpHeaders } from '@angular/common/http';
import { GrappaError } from './grappa-error';

/** The shapes in which HttpClient, an app's interceptor and other HTTP libraries report a failure. */
interface Failure {
  readonly status?: unknown;
  readonly statusCode?: unknown;
  readonly response?: unknown;
  readonly cause?: unknown;
  readonly originalError?: unknown;
  readonly error?: unknown;
}

const MAX_WRAPPERS = 4;

/**
 * The HTTP status that a failure stands for. It is 0 when no answer came, and absent when the failure is not about
 * HTTP. Every feature asks here, so that they all read a failure alike.
 */
export function statusOf(failure: unknown): number | undefined {
  const holder = holderOfStatus(failure, MAX_WRAPPERS);
  return holder && ownStatus(holder);
}

/** For a callback that is promised an `HttpErrorResponse`. Another kind of failure becomes the `error` of a new one. */
export function toHttpError(failure: unknown): HttpErrorResponse | undefined {
  const holder = holderOfStatus(failure, MAX_WRAPPERS);
  if (!holder || holder instanceof HttpErrorResponse) return holder;
  const { url, headers } = holder as { url?: unknown; headers?: unknown };
  return new HttpErrorResponse({
    status: ownStatus(holder),
    url: typeof url === 'string' ? url : undefined,
    headers: headers instanceof HttpHeaders ? headers : undefined,
    error: failure instanceof GrappaError ? failure.cause : failure,
  });
}

function holderOfStatus(value: unknown, depth: number): Failure | undefined {
  if (typeof value !== 'object' || !value || depth < 0) return undefined;
  const failure: Failure = value;
  if (ownStatus(failure) !== undefined) return failure;
  // The cause of the library's own error is a body or a reason, in which "status" may mean anything.
  if (failure instanceof GrappaError) return undefined;
  return [failure.response, failure.cause, failure.originalError, failure.error]
    .map((inner) => holderOfStatus(inner, depth - 1))
    .find(Boolean);
}

function ownStatus({ status, statusCode }: Failure): number | undefined {
  return [status, statusCode].find((value): value is number => typeof value === 'number');
}
