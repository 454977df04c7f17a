import { ɵfinishers, ɵwatchClass } from 'ngx-grappa';

type Finish = (instance: object) => void;

/** On a prototype. Its value is no method, so nothing advises it. */
const AFTER_CONSTRUCTION = /* @__PURE__ */ Symbol();

/** Runs `finish` for each instance that the core learns of, once its constructor has run. */
export function afterConstruction(prototype: object, finish: Finish): void {
  const earlier = finishOf(prototype);
  const both: Finish = (instance) => {
    earlier?.(instance);
    finish(instance);
  };
  Object.defineProperty(prototype, AFTER_CONSTRUCTION, { value: { finish: both }, configurable: true });
  ɵfinishers.add(finishInstance);
  ɵwatchClass(prototype);
}

function finishInstance(instance: object): void {
  finishOf(instance)?.(instance);
}

function finishOf(holder: object): Finish | undefined {
  return (holder as { [AFTER_CONSTRUCTION]?: { finish: Finish } })[AFTER_CONSTRUCTION]?.finish;
}
