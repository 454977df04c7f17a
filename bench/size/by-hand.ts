import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { Observable } from 'rxjs';
import { start } from './start';

@Injectable({ providedIn: 'root' })
class Users {
  private readonly http = inject(HttpClient);

  find(id: number): Observable<object> {
    return this.http.get(`/api/users/${id}`);
  }

  create(user: object): Observable<object> {
    return this.http.post('/api/users', user);
  }
}

start(Users);
