import { InjectionToken } from '@angular/core';
import { fail } from 'ngx-grappa/internal';
import { decorated } from '../client/decorated';
import { Constructor, watchConstructor } from '../client/watch-constructor';
import { RestOptions, UrlInput } from '../contract/options';

declare const ngDevMode: boolean;

/**
 * Gives a class its base URL or options. A subclass inherits them and may override them.
 *
 * @param base a URL, a function that gives one for each request, options, or a token of options that several classes share.
 * @remarks
 * In a `function` that gives the base URL, `this` is the client: `@RestClient(function () { return this.root; })`.
 *
 * @example
 * @Injectable({ providedIn: 'root' })
 * @RestClient('https://example.com/api')
 * export class UserService {
 *   @GET('/users/{0}') find!: (id: number) => Observable<User>;
 * }
 */
export function RestClient(
  base?: UrlInput | RestOptions | InjectionToken<RestOptions> | null,
): <T extends abstract new (...args: never[]) => object>(type: T, context?: { kind: 'class' }) => T {
  return (type, context) => {
    const { declaration } = decorated(type, context);
    if (ngDevMode && declaration.options) fail('declaration', `${type.name}: @RestClient is given twice.`, 'Keep one.');
    declaration.options = typeof base === 'object' ? (base ?? {}) : { baseUrl: base };
    return context ? type : (watchConstructor(type as unknown as Constructor) as unknown as typeof type);
  };
}
