import { HttpClient, HttpInterceptorFn, provideHttpClient, withInterceptors } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { injectMutation, injectQuery, provideTanStackQuery, QueryClient } from '@tanstack/angular-query-experimental';
import { catchError, lastValueFrom, Observable, switchMap } from 'rxjs';
import { start } from './start';

// The usual app as a team would write it with TanStack Query, and the shortest interceptor that refreshes a token.

@Injectable({ providedIn: 'root' })
class Users {
  private readonly http = inject(HttpClient);
  token = '';

  find(id: number): Observable<object> {
    return this.http.get(`/api/users/${id}`);
  }

  create(user: object): Observable<object> {
    return this.http.post('/api/users', user);
  }

  refresh(): Observable<string> {
    return this.http.post<string>('/api/refresh', {});
  }
}

const authenticate: HttpInterceptorFn = (request, next) => {
  const users = inject(Users);
  const send = (token: string): ReturnType<typeof next> => {
    users.token = token;
    return next(request.clone({ setHeaders: { Authorization: `Bearer ${token}` } }));
  };
  return send(users.token).pipe(
    catchError((error: { status: number }) => {
      if (error.status !== 401 || request.url === '/api/refresh') throw error;
      return users.refresh().pipe(switchMap(send));
    }),
  );
};

start(Users, provideHttpClient(withInterceptors([authenticate])), provideTanStackQuery(new QueryClient()), {
  provide: 'kept',
  useValue: [injectQuery, injectMutation, lastValueFrom],
});
