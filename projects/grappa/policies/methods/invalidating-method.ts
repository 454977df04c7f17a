import { defer, Observable, tap } from 'rxjs';
import { Store } from '../cache/store';
import { Tag, tagsOf } from '../cache/tags';
import { wasRefused } from '../cache/watcher/after-write';
import { MethodCall } from './on-method';

/** Invalidates before each value, as any may be the response, and at any other end but a refusal. */
export function invalidatingMethod(
  result: Observable<unknown>,
  { label, args, injector }: MethodCall,
  tags: readonly Tag[],
): Observable<unknown> {
  if (!injector) return result;
  const store = injector.get(Store);
  const names = tagsOf(tags, args);
  return defer(() => {
    let isDue = true;
    const invalidate = (): void => {
      isDue = false;
      store.invalidate(names, label);
    };
    const end = (): unknown => isDue && invalidate();
    return result.pipe(
      tap({
        next: invalidate,
        error: (error: unknown) => !wasRefused(error, 1) && invalidate(),
        complete: end,
        unsubscribe: end,
      }),
    );
  });
}
