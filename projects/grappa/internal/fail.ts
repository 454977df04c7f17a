import { GrappaError, ɵGrappaErrorCode as GrappaErrorCode } from 'ngx-grappa/errors';

declare const ngDevMode: boolean;

/** Write the remedy as `ngDevMode && '...'`, so that a production build drops its text. */
export function fail(code: GrappaErrorCode, problem: string, remedy?: string | false, cause?: unknown): never {
  throw new GrappaError(code, ngDevMode && remedy ? `${problem} ${remedy}` : problem, { cause });
}

/**
 * Puts `Class.member` in front of an error from code that does not know which member it serves.
 * An error that is not the library's own gets `code`, and stays reachable as the cause.
 */
export function labelled(label: string, code: GrappaErrorCode, error: unknown): GrappaError {
  const own = error instanceof GrappaError;
  return new GrappaError(own ? error.code : code, `${label}: ${(error as Error | undefined)?.message ?? error}`, {
    cause: own ? error.cause : error,
  });
}
