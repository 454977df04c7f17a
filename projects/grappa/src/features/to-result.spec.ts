import { errorsOf } from '@test/compile';

const USE = `
import { HttpErrorResponse } from '@angular/common/http';
import { RestResult, toResult } from 'ngx-grappa';
import { OperatorFunction } from 'rxjs';
declare const call: Observable<User>;
interface Problem { code: string }
`;

it("types the error's body, and still takes the value's type as its one argument", () => {
  const [typed, both, untyped, asValue, wrong] = errorsOf(
    [
      `call.pipe(toResult<Problem>()).subscribe((result) => {
        const text: string | undefined = result.ok ? result.value.name : result.error.error?.code;
        if (!result.ok && result.error instanceof HttpErrorResponse) result.error.error.code.trim();
      });`,
      `const results: Observable<RestResult<User, { id: number }>> = call.pipe(toResult<User, { id: number }>());`,
      `const results: Observable<RestResult<User>> = call.pipe(toResult());`,
      `const operator: OperatorFunction<User, RestResult<User>> = toResult<User>();
      const other: OperatorFunction<User, RestResult<User>> = toResult();
      const generic = <T>(source: Observable<T>): Observable<RestResult<T>> => source.pipe(toResult<T>());
      const read = <T>(source: Observable<T>) => source.pipe(toResult<T>()).subscribe((one): T | null => (one.ok ? one.value : null));
      const failed: RestResult<User> = { ok: false, error: 'anything' };`,
      `call.pipe(toResult<Problem>()).subscribe((result) => !result.ok && result.error.error?.title);`,
    ].map((snippet) => USE + snippet),
  );
  expect([typed, both, untyped, asValue]).toEqual(['', '', '', '']);
  expect(wrong).toContain("'title' does not exist");
});
