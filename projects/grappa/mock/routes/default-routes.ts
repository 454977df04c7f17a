import { RouteTable } from '../options';
import { checkReply, MockHeaders, Reply } from '../reply/reply';

/** What a table holds for a route that any other route beats. */
export class DefaultReply {
  constructor(readonly reply: Reply) {}
}

/**
 * Makes a table of routes that answer only when no other route does, so a test can replace any of them. Where several
 * endpoints share a method and a URL, `#member` after the URL names one.
 *
 * @example
 * provideGrappaMock({ routes: defaultRoutes({ 'GET /users': [200, []], 'DELETE /users/{id}': [204] }) });
 */
export function defaultRoutes(
  replies: Readonly<Record<string, readonly [status: number, body?: unknown, headers?: MockHeaders]>>,
): RouteTable {
  const entries = Object.entries(replies).map(([route, [status, body, headers]]) => {
    return [route, new DefaultReply(checkReply({ status, body, headers }, route))];
  });
  return Object.fromEntries(entries);
}
