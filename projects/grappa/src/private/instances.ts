import { adopt } from '../client/adopt';
import { watchInstances } from '../client/angular-internals';

/** From now on, instances of the class remember the injector that made them. */
export function watchClass(prototype: object): void {
  watchInstances(prototype, adopt);
}
