// Goes into src/app of a new app as a spec, beside the files of docs/recipes.md.
import { ApplicationRef } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { collection } from 'ngx-grappa/fake';
import { MockApi, provideGrappaMock } from 'ngx-grappa/mock';
import { Subject } from 'rxjs';
import { UserFeed } from './user-feed';
import { UserStore } from './user-store';

it("a SignalStore follows its choice and the server's events", async () => {
  const seed = [1, 2].map((id) => ({ id, name: `User ${id}` }));
  TestBed.configureTestingModule({ providers: [provideGrappaMock({ routes: collection('/api/users', { seed }) })] });
  const mock = TestBed.inject(MockApi);
  const store = TestBed.inject(UserStore);
  const stable = () => TestBed.inject(ApplicationRef).whenStable();
  store.choose(2);
  await stable();
  expect([store.users.value(), store.chosen.value()]).toEqual([seed, seed[1]]);

  const changed = { id: 2, name: 'Changed' };
  const events = new Subject<typeof changed>();
  mock.on(UserFeed, 'changes').stream(() => events);
  mock.on(UserFeed, 'list').reply(200, [changed]);
  const before = mock.history.length;
  const following = TestBed.inject(UserFeed).follow();
  await vi.waitFor(() => expect(events.observed).toBe(true));
  events.next(changed);
  await vi.waitFor(() => expect([store.users.value(), store.chosen.value()]).toEqual([[changed], changed]));
  expect(mock.history.slice(before).map(({ url }) => url)).toEqual(['/api/user-changes', '/api/users']);
  following.unsubscribe();
});
