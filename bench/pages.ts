import { startApp } from './app';
import { ApplicationRef } from '@angular/core';
import { restPages } from 'ngx-grappa/signals';
import { of } from 'rxjs';
import { measure, ratio, Work } from './measure';

const PAGE = JSON.stringify(Array.from({ length: 100 }, (_, id) => ({ id, title: `Post ${id}`, tags: ['a', 'b'] })));

function pageOf(page: number): { id: number }[] {
  return (JSON.parse(PAGE) as { id: number }[]).map((post) => ({ ...post, id: page * 100 + post.id }));
}

/** Loads that many pages, one after the other. */
function loading(pages: number, readsEachTime: boolean): Work {
  const once = async (app: ApplicationRef): Promise<void> => {
    const feed = restPages((page: number) => of(pageOf(page)), {
      first: 0,
      next: (_, page) => (page + 1 < pages ? page + 1 : undefined),
      key: (post) => post.id,
      injector: app.injector,
    });
    do {
      feed.loadMore();
      app.tick();
      while (feed.isLoading()) await undefined;
      if (readsEachTime) feed.items();
    } while (feed.hasMore());
    if (feed.items().length !== pages * 100) throw new Error('Items are missing.');
    app.destroy();
  };
  return async (count) => {
    for (let run = 0; run < count; run++) await once(await startApp());
  };
}

export async function run(): Promise<void> {
  for (const readsEachTime of [false, true]) {
    const { small, large } = await measure(
      { small: loading(100, readsEachTime), large: loading(1000, readsEachTime) },
      15,
    );
    const reading = readsEachTime ? 'after each page' : 'at the end';
    console.log(`1,000 pages of 100 items against 100 pages, with items() read ${reading}: ${ratio(large, small)}`);
  }
}
