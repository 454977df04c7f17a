import { checkReply, MockHeaders, Reply } from '../reply/reply';
import { Preset, RouteTable } from './tables';

type DefaultReply = readonly [status: number, body?: unknown, headers?: MockHeaders, stream?: { envelope?: boolean }];

export class DefaultPreset extends Preset {
  constructor(readonly reply: Reply) {
    super(() => () => reply);
  }
}

/**
 * Makes a table of routes that answer only when no other route does, so a test can replace any of them. Where several
 * endpoints share a method and a URL, `#member` after the URL names one.
 *
 * @remarks
 * Each reply is `[status, body?, headers?]`. Where endpoints share a method and a URL, `#member`
 * after the URL names one. A default for `/users/stats` goes before the collection's `/users/:id`.
 *
 * @example
 * provideGrappaMock({ routes: defaultRoutes({ 'GET /users': [200, []], 'DELETE /users/{id}': [204] }) });
 */
export function defaultRoutes(replies: Readonly<Record<string, DefaultReply>>): RouteTable {
  const entries = Object.entries(replies).map(([route, [status, body, headers, stream]]) => {
    const fixed = checkReply({ status, body, headers, envelope: stream?.envelope }, route);
    return [route, new DefaultPreset(fixed)];
  });
  return Object.fromEntries(entries);
}
