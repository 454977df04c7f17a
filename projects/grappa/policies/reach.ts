import { FeatureSite } from 'ngx-grappa';

interface WithMethod {
  readonly method: string;
}

/** Whether the response may be cached or shared, and the call dropped. */
export function isRead({ method }: WithMethod): boolean {
  return method === 'GET' || method === 'HEAD';
}

/** Whether the request may change something on the server. */
export function isWrite(request: WithMethod): boolean {
  return !isRead(request) && request.method !== 'OPTIONS';
}

/** Whether the feature was given to an app or a class, and so not with this endpoint in mind. */
export function isAboveMember({ level }: FeatureSite): boolean {
  return level === 'app' || level === 'client';
}
