import { callRule, Rule } from '@angular-devkit/schematics';
import { addRootProvider } from '@schematics/angular/utility';
import { lastValueFrom } from 'rxjs';
import { Application } from '../applications';
import { AUTH, JWT } from './names';

/** A provider that takes over a job of Grappa's or of an add-on's. `use` gives a name as the file may write it. */
export type Provider = (use: (name: string, module: string) => string) => string;

/** Before Angular 21, an app that lists none has had its `HttpClient` from Grappa. */
export const HTTP_CLIENT: Provider = (use) => `${use('provideHttpClient', '@angular/common/http')}()`;

/** Sends what grappa-jwt's session holds, as that would: verbatim, and in the header of its configuration. */
export function likeJwt(isConfigured: boolean, origins: readonly string[]): Provider {
  return (use) => {
    const provide = use('provideAuth', AUTH);
    const injected = (name: string): string => `${use('inject', '@angular/core')}(${use(name, JWT)})`;
    const options = [
      `token: () => ${injected('SessionManagerService')}.token`,
      `scheme: ${isConfigured ? `(token) => ({ [${injected('GrappaJwtConfigToken')}.headerName]: token })` : "''"}`,
      ...(origins.length ? [`origins: [${origins.map((origin) => `'${origin}'`).join(', ')}]`] : []),
    ];
    return `${provide}({ ${options.join(', ')} })`;
  };
}

export function textOf(provider: Provider): string {
  return provider((name) => name);
}

/** Angular finds the root providers only of an app that starts in a usual way. `otherwise` hears of any other. */
export function provideInRoot({ name }: Application, provider: Provider, otherwise: () => void): Rule {
  const add = addRootProvider(name, ({ code, external }) => code`${provider(external)}`);
  return (tree, context) =>
    lastValueFrom(callRule(add, tree, context)).then(
      () => undefined,
      () => {
        otherwise();
      },
    );
}
