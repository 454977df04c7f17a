import { HttpErrorResponse, HttpHeaders } from '@angular/common/http';
import { GrappaError } from 'ngx-grappa/errors';

/** The shapes in which HttpClient, an app's interceptor and other HTTP libraries report a failure. */
interface Failure {
  readonly status?: unknown;
  readonly statusCode?: unknown;
  readonly response?: unknown;
  readonly cause?: unknown;
  readonly originalError?: unknown;
  readonly error?: unknown;
  readonly body?: unknown;
  readonly data?: unknown;
}

const MAX_WRAPPERS = 4;

/**
 * The status and the body of an HTTP failure, also of one that an interceptor has reshaped. The status is 0 when no
 * response came. Any other error, such as a timeout, gives `undefined`. `Body` is not checked at run time.
 *
 * @remarks
 * A callback that expects an `HttpErrorResponse` still gets one, with the reshaped error as its `error`.
 * `validateStatus` cannot turn a reshaped error back into a response.
 *
 * @example
 * api.create(user).subscribe({
 *   error: (error) => show(failureOf<{ message: string }>(error)?.body.message ?? 'Something went wrong'),
 * });
 */
export function failureOf<Body = unknown>(
  error: unknown,
): { readonly status: number; readonly body: Body } | undefined {
  const holder = find(error, hasStatus);
  return holder && { status: ownStatus(holder)!, body: bodyOf(holder) as Body };
}

/** For a callback that is promised an `HttpErrorResponse`. Another kind of failure becomes the `error` of a new one. */
export function toHttpError(failure: unknown): HttpErrorResponse | undefined {
  const holder = find(failure, hasStatus);
  if (!holder || holder instanceof HttpErrorResponse) return holder;
  const { url, headers } = holder as { url?: unknown; headers?: unknown };
  return new HttpErrorResponse({
    status: ownStatus(holder),
    url: typeof url === 'string' ? url : undefined,
    headers: headers instanceof HttpHeaders ? headers : undefined,
    error: failure instanceof GrappaError ? failure.cause : failure,
  });
}

function bodyOf(holder: Failure): unknown {
  if (holder instanceof GrappaError) return holder.cause;
  const original = find(holder, (inner) => inner instanceof HttpErrorResponse);
  if (original) return original.error;
  // `error` is HttpClient's name for the body, and goes with its `status`. A failure with none of these is the body.
  const names = holder.status === undefined ? (['body', 'data'] as const) : (['error', 'body', 'data'] as const);
  const name = names.find((one) => one in holder);
  return name ? holder[name] : holder;
}

/** Searches a failure, and the failures that it wraps. */
function find(value: unknown, isWanted: (failure: Failure) => boolean, depth = MAX_WRAPPERS): Failure | undefined {
  if (typeof value !== 'object' || !value || depth < 0) return undefined;
  const failure: Failure = value;
  if (isWanted(failure)) return failure;
  // The cause of the library's own error is a body or a reason, in which "status" may mean anything.
  if (failure instanceof GrappaError) return undefined;
  return [failure.response, failure.cause, failure.originalError, failure.error]
    .map((inner) => find(inner, isWanted, depth - 1))
    .find(Boolean);
}

function hasStatus(failure: Failure): boolean {
  return ownStatus(failure) !== undefined;
}

function ownStatus({ status, statusCode }: Failure): number | undefined {
  return [status, statusCode].find((value): value is number => typeof value === 'number');
}
