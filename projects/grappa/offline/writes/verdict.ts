import { failureOf, GrappaError } from 'ngx-grappa';
import { retryAfterOf } from 'ngx-grappa/internal';
import { StoredFailure, StoredWrite } from '../store/format';
import { unstorableIn } from '../store/storable';
import { Send } from './send';

/** What becomes of a write after a send. */
export type Verdict =
  | { readonly is: 'done' }
  | {
      readonly is: 'waiting';
      readonly mayHaveArrived: boolean;
      readonly isOutOfReach: boolean;
      readonly retryAfter?: number;
    }
  | { readonly is: 'refused' | 'unsure'; readonly mayHaveArrived: boolean; readonly failure: StoredFailure };

/** After these, the server may have applied the write. 0 is no answer. */
const IN_DOUBT = [0, 500, 502, 504];
const PASSING = [0, 401, 408, 429, 502, 503, 504];
const MISTAKES = ['declaration', 'setup', 'argument'];

/** A 500 is often the server's answer to this very write, which would then hold up the queue for ever. */
const MAX_TRIES_AFTER_500 = 5;

export function mayGoTwice({ method, key }: StoredWrite): boolean {
  return !!key || method === 'PUT' || method === 'DELETE';
}

export function verdictOn({ write, answer, result, wire, wasAttempted, builds }: Send): Verdict {
  const error = result && 'error' in result ? result.error : undefined;
  const code = error instanceof GrappaError ? error.code : undefined;
  const before = !!write.mayHaveArrived;
  if (builds) return refusal(`Its endpoint now builds ${builds}.`, before);
  // The circuit is open, or the token could not be refreshed.
  const isHeldUp = !wire && answer && !MISTAKES.includes(code!) && (!wasAttempted || code === 'timeout');
  if (isHeldUp) return { is: 'waiting', mayHaveArrived: before, isOutOfReach: failureOf(error)?.status === 0 };

  // An interceptor may have answered by itself, and `validateStatus` may have let a failure pass.
  const accepted = answer && 'response' in answer ? answer.response.status : undefined;
  const status = wire?.status ?? accepted ?? (wasAttempted ? failureOf(error)?.status : undefined);
  const failure = failureFrom(error, status);
  if (status === undefined || code === 'envelope') return { is: 'refused', mayHaveArrived: before, failure };
  const findsNothing = write.method === 'DELETE' && (status === 404 || status === 410) && (before || write.hasWaited);
  if ((status >= 200 && status < 300) || findsNothing) return { is: 'done' };

  const mayHaveArrived = before || IN_DOUBT.includes(status);
  if (IN_DOUBT.includes(status) && !mayGoTwice(write)) return { is: 'unsure', mayHaveArrived, failure };
  const hasKeyFor500 = status === 500 && !!write.key;
  if (hasKeyFor500 && (write.failures ?? 0) + 1 >= MAX_TRIES_AFTER_500) {
    return { is: 'unsure', mayHaveArrived, failure };
  }
  if (!PASSING.includes(status) && !hasKeyFor500) return { is: 'refused', mayHaveArrived: before, failure };
  return {
    is: 'waiting',
    mayHaveArrived,
    isOutOfReach: !status || status > 501,
    retryAfter: retryAfterOf(wire?.headers),
  };
}

export function refusal(message: string, mayHaveArrived = false): Verdict {
  return { is: 'refused', mayHaveArrived, failure: { message } };
}

function failureFrom(error: unknown, status: number | undefined): StoredFailure {
  const body = failureOf(error)?.body ?? (error instanceof GrappaError ? error.cause : undefined);
  const message = `${(error as Error | undefined)?.message ?? (status ? `The server answered with ${status}.` : 'The call gave no answer.')}`;
  return status === undefined ? { message } : { message, status, body: unstorableIn(body) ? undefined : body };
}
