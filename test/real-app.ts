import { HttpErrorResponse, HttpInterceptorFn, provideHttpClient, withInterceptors } from '@angular/common/http';
import { catchError } from 'rxjs';

/** The interceptor that many apps have: it makes every failure an error of the app's own. */
export const reshape: HttpInterceptorFn = (request, next) =>
  next(request).pipe(
    catchError((error: unknown) => {
      throw error instanceof HttpErrorResponse ? { text: error.message, status: error.status } : error;
    }),
  );

export const provideReshaping = () => provideHttpClient(withInterceptors([reshape]));

/** An unsigned token for this user. */
export const jwt = (sub: string, serial: unknown = 0) =>
  `e30.${btoa(JSON.stringify({ sub, serial })).replace(/=+$/, '').replaceAll('+', '-').replaceAll('/', '_')}.x`;
