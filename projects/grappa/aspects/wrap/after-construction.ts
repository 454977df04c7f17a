import { ɵON_ADOPT, ɵwatchClass } from 'ngx-grappa';

type Finish = (instance: object) => void;

/** Runs `finish` for each instance that the core learns of, once its constructor has run. */
export function afterConstruction(prototype: object, finish: Finish): void {
  const earlier = (prototype as { [ɵON_ADOPT]?: { finish: Finish } })[ɵON_ADOPT];
  const both: Finish = (instance) => {
    earlier?.finish(instance);
    finish(instance);
  };
  Object.defineProperty(prototype, ɵON_ADOPT, { value: { finish: both }, configurable: true });
  ɵwatchClass(prototype);
}
