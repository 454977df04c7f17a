import { Injector } from '@angular/core';
import { adopt } from '../client/adopt';
import { watchInstances } from '../client/angular-internals';
import { currentInjector, injectors } from '../client/invoke';
import { onlyLiveApp } from '../setup/live-apps';

/** From now on, instances of the class remember the injector that made them. */
export function watchClass(prototype: object): void {
  watchInstances(prototype, adopt);
}

/** The injector that an object belongs to, by the same rule as for a client. */
export function injectorOf(instance: object): Injector | undefined {
  return injectors.get(instance) ?? currentInjector() ?? onlyLiveApp();
}
