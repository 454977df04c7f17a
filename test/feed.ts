import { EnvironmentProviders, Injector, Provider, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { DELETE, Feature, GET, POST, RestClient } from 'ngx-grappa';
import { MockApi, provideGrappaMock } from 'ngx-grappa/mock';
import { Cached, Invalidates } from 'ngx-grappa/policies';
import { restMutation, restPages } from 'ngx-grappa/signals';
import { Observable } from 'rxjs';
import { make } from './calls';

export interface Post {
  id: number;
  title: string;
}

export const posts = (...ids: number[]): Post[] => ids.map((id) => ({ id, title: `p${id}` }));
export const TAGS = [Cached({ tags: ['posts'] }), Invalidates('posts')];

/** Runs effects and microtasks until nothing more happens. It needs no timer. */
export async function settle() {
  for (let round = 0; round < 4; round++) {
    TestBed.tick();
    for (let turn = 0; turn < 12; turn++) await undefined;
  }
}

/** A list with a cursor, an add and a delete, on a mock that holds each request. */
export async function feedWith(
  use: Feature[] = [],
  options: object = {},
  ...providers: (Provider | EnvironmentProviders)[]
) {
  @RestClient({ baseUrl: '/api', use })
  class Posts {
    @GET('/posts{?q,after}') list!: (query: { q?: string; after?: number }) => Observable<Post[]>;
    @POST('/posts') create!: (post: { title: string }) => Observable<Post>;
    @DELETE('/posts/{0}') remove!: (id: number) => Observable<unknown>;
  }
  const api = make(Posts, provideGrappaMock(), ...providers);
  const mock = TestBed.inject(MockApi).onAny().hold();
  const q = signal<string | undefined>(undefined);
  const feed = restPages((after?: number) => api.list({ q: q(), after }), {
    first: undefined,
    next: (body) => body.at(-1)?.id,
    key: (post) => post.id,
    injector: TestBed.inject(Injector),
    ...(options as Record<never, never>),
  });
  const add = restMutation((title: string) => api.create({ title }), {
    optimistic: (patch, title) => patch(feed, (items) => [{ id: -1, title }, ...items]),
  });
  const remove = restMutation(api.remove, {
    optimistic: (patch, id) => patch(feed, (items) => items.filter((post) => post.id !== id)),
  });
  const held = (method: string) => mock.pending.filter((request) => request.method === method);
  await settle();
  return {
    ...{ api, mock, q, feed, add, remove, held },
    titles: () =>
      feed
        .items()
        .map(({ title }) => title)
        .join(' '),
    waiting: () => held('GET').map(({ params }) => new URLSearchParams(params as any).toString()),
    /** Answers the oldest request of that method. */
    async answer(body: unknown, status = 200, method = 'GET') {
      await settle();
      held(method)[0].respond(status, body);
      await settle();
    },
  };
}
