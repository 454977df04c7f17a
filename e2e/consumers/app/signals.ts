import { ApplicationRef } from '@angular/core';
import { withOptions } from 'ngx-grappa';
import { Cached, Invalidates } from 'ngx-grappa/policies';
import { restMutation, restPages, restResource } from 'ngx-grappa/signals';
import type { Cases } from '../../cells/app/cases';
import { InRoot } from '../../cells/app/clients';

export const SIGNALS: Cases = {
  async signals(injector) {
    const stable = () => injector.get(ApplicationRef).whenStable();
    let sent = 0;
    const api = injector.get(InRoot);
    const cached = withOptions(api, { use: [Cached({ tags: ['echo'] })] });
    const echo = restResource(() => cached.field(++sent), { injector, keepPrevious: true });
    const write = restMutation(withOptions(api, { use: [Invalidates('echo')] }).method);
    await stable();
    const first = echo.value()?.url;
    await write.run();
    await stable();
    return `${first} ${write.status()} ${echo.value()?.url}`;
  },

  async pages(injector) {
    const stable = () => injector.get(ApplicationRef).whenStable();
    const api = injector.get(InRoot);
    const list = restPages((page: number) => api.field(page), {
      first: 1,
      next: (_, page) => (page < 2 ? page + 1 : undefined),
      items: ({ url }) => [url],
      injector,
    });
    const add = restMutation(() => api.method(), { optimistic: (patch) => patch(list, (urls) => [...urls, 'new']) });
    await stable();
    list.loadMore();
    await stable();
    const adding = add.run();
    const shown = list.items().join(' ');
    await adding;
    return `${shown} ${list.hasMore()}`;
  },
};
