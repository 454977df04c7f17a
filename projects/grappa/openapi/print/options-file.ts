import { NamedApi } from '../name/name-api';
import { literalColons, literalUrl } from '../name/template';
import { data } from './text';

export function optionsFile({ api: { baseUrl }, token, provider }: NamedApi): string {
  // The format is named so that another one, set for the whole app, does not change this API's URLs.
  const defaults = { ...(baseUrl && { baseUrl: literalColons(literalUrl(baseUrl)) }), arrayFormat: 'repeat' };
  return `import { type EnvironmentProviders, InjectionToken, makeEnvironmentProviders } from '@angular/core';
import type { RestOptions } from 'ngx-grappa';

const DEFAULTS: RestOptions = ${data(defaults, '')};

/** The options that all clients of this API share. */
export const ${token} = new InjectionToken<RestOptions>('${token}', { factory: () => DEFAULTS });

/** Gives this API another base URL, features such as \`Retry()\`, or any other options. */
export function ${provider}(options: RestOptions = {}): EnvironmentProviders {
  return makeEnvironmentProviders([{ provide: ${token}, useValue: { ...DEFAULTS, ...options } }]);
}
`;
}
