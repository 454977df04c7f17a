import { Component, inject } from '@angular/core';
import { SessionManagerService } from '@elemental-concept/grappa-jwt';
import { lastValueFrom, Observable } from 'rxjs';
import { Admins, Files, News, Users } from './clients';

@Component({ selector: 'app-root', template: '' })
export class App {
  constructor() {
    const [users, admins, files, news] = [inject(Users), inject(Admins), inject(Files), inject(News)];
    const session = inject(SessionManagerService);
    const send = (call: Observable<unknown>) => lastValueFrom(call).catch(() => undefined);

    Object.assign(window, {
      signIn: (token: string) => (session.token = token),
      find: (id: unknown) => send(users.find(id)),
      async work() {
        await send(users.list({ q: 'a b', ids: [1, 2] }));
        await send(users.find('a/b'));
        await send(users.create({ name: 'Sample' }));
        await send(users.update(1, { name: 'é' }));
        await send(admins.admins());
        await send(files.list());
        await send(news.list());
        await send(users.refused());
        await send(users.remove(1));
        session.token = 'bare-token';
        await send(users.find(1));
        await send(users.expired());
        await send(users.find(2));
      },
    });
  }
}
