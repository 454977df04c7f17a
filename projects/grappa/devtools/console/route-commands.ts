import { Rule } from '../state/rule';

type Reply = (body?: unknown, headers?: Rule['headers']) => string;

export interface Statuses {
  readonly successStatus: number;
  readonly errorStatus: number;
}

/** What `grappaMock.get(url)` gives. Each reply adds the mock, and describes it. */
export interface RouteCommands {
  withDelay(ms?: number): RouteCommands;
  success: Reply;
  error: Reply;
  withStatus(status: number, ...reply: Parameters<Reply>): string;
}

export function routeCommands(route: object, statuses: Statuses, add: (rule: object) => string): RouteCommands {
  const withStatus: RouteCommands['withStatus'] = (status, body, headers) => add({ ...route, status, body, headers });
  return {
    withStatus,
    success: (body, headers) => withStatus(statuses.successStatus, body, headers),
    error: (body, headers) => withStatus(statuses.errorStatus, body, headers),
    withDelay: (ms) => {
      const delayed = routeCommands({ ...route, delay: ms ?? 'never' }, statuses, add);
      // What never answers needs no reply to be complete.
      if (ms == null) delayed.success();
      return delayed;
    },
  };
}
