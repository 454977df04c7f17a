import { GrappaError } from 'ngx-grappa';

declare const ngDevMode: boolean;

/** In the fields of its own class, an endpoint that is a property may still be `undefined`. */
export function checkFunction(name: string, call: unknown): void {
  if (typeof call === 'function') return;
  const remedy = ngDevMode
    ? ` An endpoint is undefined in the fields of its own class. Write ${name}((...args) => this.endpoint(...args)).`
    : '';
  throw new GrappaError('declaration', `${name} needs a function.${remedy}`);
}
