import { Observable } from 'rxjs';

export const BASE = 'https://example.com/api';

export interface Page {
  items: string;
}

/** What each of the compared clients offers. */
export interface Api {
  find(id: number): Observable<unknown>;
  posts(id: number, query: { page: number; q: string }): Observable<unknown>;
  save(id: number, user: object): Observable<unknown>;
}
