import { EnvironmentProviders, Provider } from '@angular/core';
import { HTTP, RequestOptions, RestClient } from 'ngx-grappa';
import { make, value } from './calls';
import { ECHO, Echo } from './wire';

/** Declares one endpoint, such as `'PUT /users/{id}'`, as `Api.call` on the echo route. */
export function declared(
  route: string,
  options: RequestOptions = {},
  ...providers: (Provider | EnvironmentProviders)[]
) {
  const [method, template] = route.split(' ');
  @RestClient(ECHO)
  class Api {
    @HTTP(method, template, options as object) call!: (...args: any[]) => Echo;
  }
  return make(Api, ...providers).call;
}

/** The URL and the body that reached the server, with a space between them. */
export async function wire(call: Echo) {
  const { url, body } = await value(call);
  return `${decodeURIComponent(url)} ${body}`.trim();
}

/** An id that is an object. */
export class Id {
  constructor(readonly hex: string) {}

  toString() {
    return this.hex;
  }
}

/** jsdom offers no way to fill a real one. */
export function fileList(...files: File[]): FileList {
  const list = { ...files, length: files.length, [Symbol.iterator]: () => files.values() };
  return Object.assign(list, { [Symbol.toStringTag]: 'FileList' }) as unknown as FileList;
}
