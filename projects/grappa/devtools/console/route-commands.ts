import { Rule } from '../state/rule';

/** With a function in place of the body, the prepared mocks have to load first. */
type Added = string | Promise<string>;
type Reply = (body?: unknown, headers?: Rule['headers']) => Added;

export interface Statuses {
  readonly successStatus: number;
  readonly errorStatus: number;
}

/** What `grappaMock.get(url)` gives. Each reply adds the mock, and describes it. */
export interface RouteCommands {
  withDelay(ms?: number): RouteCommands;
  success: Reply;
  error: Reply;
  withStatus(status: number, ...reply: Parameters<Reply>): Added;
}

export function routeCommands(route: object, statuses: Statuses, add: (rule: object) => Added): RouteCommands {
  const withStatus: RouteCommands['withStatus'] = (status, body, headers) => add({ ...route, status, body, headers });
  return {
    withStatus,
    success: (body, headers) => withStatus(statuses.successStatus, body, headers),
    error: (body, headers) => withStatus(statuses.errorStatus, body, headers),
    withDelay: (ms) => {
      const delayed = routeCommands({ ...route, delay: ms ?? 'never' }, statuses, add);
      // What never answers needs no reply to be complete.
      if (ms == null) void delayed.success();
      return delayed;
    },
  };
}
