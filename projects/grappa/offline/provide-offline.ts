import { ENVIRONMENT_INITIALIZER, EnvironmentProviders, inject, makeEnvironmentProviders } from '@angular/core';
import { provideGrappa } from 'ngx-grappa';
import { check, OUTBOX, USER_SCOPE } from 'ngx-grappa/internal';
import { CurrentUser } from './current-user';
import { OFFLINE, OfflineOptions } from './options';
import { StoredReads } from './reads/stored-reads';
import { InOrder } from './writes/in-order';
import { Optimistic } from './writes/optimistic';
import { Outbox } from './writes/outbox';
import { Sender } from './writes/sender';

declare const ngDevMode: boolean;

/**
 * Gives `Persisted` and `Queued` their store, and sends the writes that wait in it. It goes in the root providers.
 *
 * @example
 * provideOffline({ clients: [NotesApi], user: () => inject(Account).id() });
 */
export function provideOffline(options: OfflineOptions): EnvironmentProviders {
  if (ngDevMode) {
    const { user, clients = [] } = options ?? {};
    check(typeof user === 'function', "provideOffline's user", user, 'a function that names the user');
    const areClasses = Array.isArray(clients) && clients.every((client) => typeof client === 'function');
    check(areClasses, "provideOffline's clients", 'no list of classes', 'the classes, and look for an import cycle');
  }
  const start = (): void => {
    inject(StoredReads);
    inject(Optimistic);
    inject(Sender);
    inject(CurrentUser).follow();
  };
  return makeEnvironmentProviders([
    { provide: OFFLINE, useValue: options },
    { provide: USER_SCOPE, useValue: options.user },
    { provide: OUTBOX, useExisting: Outbox },
    provideGrappa({ use: [InOrder()] }),
    { provide: ENVIRONMENT_INITIALIZER, multi: true, useValue: start },
  ]);
}
