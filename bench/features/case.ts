import { HttpClient, HttpInterceptorFn } from '@angular/common/http';
import { ApplicationConfig } from '@angular/core';
import { Observable } from 'rxjs';
import { Row } from './backend';

/** One call. A write sends the rows. */
export type Call = (id: number, rows: Row[]) => Observable<unknown> | Promise<unknown>;

/** The same work, done with the library and by hand, each in an app of its own. Both functions may use `inject()`. */
export interface Case {
  readonly ours: () => Call;
  readonly byHand: (http: HttpClient) => Call;
  /** For the app with the library. */
  readonly providers?: ApplicationConfig['providers'];
  /** For the app that is written by hand. */
  readonly interceptors?: HttpInterceptorFn[];
}

export type Cases = Record<string, Case>;
