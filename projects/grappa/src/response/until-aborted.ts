import { from, Observable } from 'rxjs';
import { GrappaError } from '../errors/grappa-error';

/** Fails as `'aborted'` when the signal fires. Each subscription asks for its own signal. */
export function untilAborted(
  source: Observable<unknown>,
  getSignal: () => AbortSignal | null | undefined,
  label: string,
): Observable<unknown> {
  return new Observable((subscriber) => {
    const signal = getSignal();
    const abort = (): void =>
      subscriber.error(new GrappaError('aborted', `${label}: aborted.`, { cause: signal!.reason }));
    if (signal?.aborted) return abort();
    signal?.addEventListener('abort', abort);
    subscriber.add(() => signal?.removeEventListener('abort', abort));
    return from(source).subscribe(subscriber);
  });
}
