// What the examples in the docs may use without declaring it.
import { HttpInterceptorFn } from '@angular/common/http';
import { EnvironmentProviders, InjectionToken, Signal, Type } from '@angular/core';
import { RestOptions } from 'ngx-grappa';
import { Session } from 'ngx-grappa/auth';
import { defaultRoutes, documentFake, MockRoutes, Operation } from 'ngx-grappa/fake';
import { MockApi } from 'ngx-grappa/mock';
import { ApiContract } from 'ngx-grappa/schema';
import { Observable } from 'rxjs';

export interface User {
  id: number;
  name: string;
}
export interface Post {
  id: number;
  title: string;
}
export interface Order {
  id: number;
}

export interface Question {
  text: string;
}
export interface Token {
  text: string;
}
export interface Change {
  id: number;
}

export declare class UserService {
  list: (filter?: object) => Observable<User[]>;
  find: (id: number) => Observable<User>;
  create: (user: Partial<User>) => Observable<User>;
}

export declare class Account {
  id: Signal<number>;
  require(roles: string[]): void;
}

export declare class Accounts {
  refresh(body: { refreshToken?: string }): Observable<Session>;
}

// As the generator writes them.
export const API_OPTIONS = new InjectionToken<RestOptions>('API_OPTIONS', { factory: () => ({ baseUrl: '/api' }) });
export declare function provideApi(options?: RestOptions): EnvironmentProviders;
export declare const apiMocks: ReturnType<typeof defaultRoutes>;
export declare const apiFake: ReturnType<typeof documentFake<{ '/users': User }>>;
export declare const mockUser: (overrides?: Partial<User>) => User;
export declare const operations: { getUser: Operation<User, [input: { id: number }]> };
export declare const fakeRoutes: MockRoutes;
export declare const apiContract: ApiContract;
export declare class UsersApi {
  getUser: (input: { id: number }) => Observable<User>;
}

export declare const App: Type<unknown>;
export declare const users: UserService;
export const user: User = { id: 1, name: 'Sample' };
export declare const mock: MockApi;
export const auditInterceptor: HttpInterceptorFn = (request, next) => next(request);

declare global {
  /** The consumer app runs the recipes with Vitest's own. */
  const vi: { spyOn(target: object, member: string): { mockReturnValue(value: unknown): unknown } };
}
