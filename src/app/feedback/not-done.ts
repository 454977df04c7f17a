import { failureOf } from 'ngx-grappa';

/** Tells of a failed write. Without an answer, the server may have applied it all the same. */
export function notDone(error: Error, name: string, verb: string): string {
  return failureOf(error)?.status
    ? `"${name}" could not be ${verb}.`
    : `The server did not answer, so "${name}" may not have been ${verb}.`;
}
