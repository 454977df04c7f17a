import { from, Observable } from 'rxjs';
import { valueOf } from '../contract/per-call';
import { GrappaError } from '../errors/grappa-error';
import { Plan } from '../request/request-plan';

/** Fails as `'aborted'` when the `signal` of the options fires. Each subscription asks for its own signal. */
export function untilAborted(source: Observable<unknown>, plan: Plan, args: readonly unknown[]): Observable<unknown> {
  if (!plan.options.signal) return source;
  return new Observable((subscriber) => {
    const signal = valueOf(plan.options.signal, args, plan.run);
    const abort = (): void =>
      subscriber.error(new GrappaError('aborted', `${plan.call.label}: aborted.`, { cause: signal!.reason }));
    if (signal?.aborted) return abort();
    signal?.addEventListener('abort', abort);
    subscriber.add(() => signal?.removeEventListener('abort', abort));
    return from(source).subscribe(subscriber);
  });
}
