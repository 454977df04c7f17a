// Written for Grappa 21 and grappa-jwt. The test puts the second server's origin in place.
import { inject, Injectable } from '@angular/core';
import {
  AfterRequest,
  BeforeRequest,
  DELETE,
  GET,
  POST,
  PUT,
  RestClient,
  RestRequest,
} from '@elemental-concept/grappa';
import { Authenticate, SessionManagerService } from '@elemental-concept/grappa-jwt';
import { catchError, Observable, throwError } from 'rxjs';

type Call = Observable<unknown>;

@Injectable({ providedIn: 'root' })
@RestClient('/test')
@Authenticate()
export class Users {
  private readonly session = inject(SessionManagerService);

  @GET('/echo/users', { query: true }) list!: (filter: object) => Call;
  @GET('/echo/users/{0}') find!: (id: unknown) => Call;
  @POST('/echo/users') create!: (user: object) => Call;
  @PUT('/echo/users/{0}') update!: (id: number, user: object) => Call;
  @DELETE('/echo/users/{0}') remove!: (id: number) => Call;
  @GET('/status/401') refused!: () => Call;
  @GET('/status/401') expired!: () => Call;

  @BeforeRequest('create') tag(request: RestRequest) {
    request.headers['X-Client'] = 'web';
  }

  @AfterRequest('expired') signOut(call: Call) {
    return call.pipe(
      catchError((error) => {
        this.session.clear();
        return throwError(() => error);
      }),
    );
  }
}

@Injectable({ providedIn: 'root' })
export class Admins extends Users {
  @GET('/echo/admins') admins!: () => Call;
}

@Injectable({ providedIn: 'root' })
@RestClient()
@Authenticate()
export class Files {
  @GET('http://other.invalid/test/echo/files') list!: () => Call;
}

@Injectable({ providedIn: 'root' })
@RestClient('/test')
export class News {
  @GET('/echo/news') list!: () => Call;
}
