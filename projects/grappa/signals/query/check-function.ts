import { fail } from 'ngx-grappa/internal';

/** For a development build. In the fields of its own class, an endpoint that is a property may still be `undefined`. */
export function checkFunction(name: string, call: unknown): void {
  if (typeof call === 'function') return;
  fail(
    'declaration',
    `${name} needs a function.`,
    `An endpoint is undefined in the fields of its own class. Write ${name}((...args) => this.endpoint(...args)).`,
  );
}
