import { FeatureSite } from 'ngx-grappa';
import { fail } from 'ngx-grappa/internal';

declare const ngDevMode: boolean;

interface WithMethod {
  readonly method: string;
}

/** Whether the response may be cached or shared, and the call dropped. */
export function isRead({ method }: WithMethod): boolean {
  return method === 'GET' || method === 'HEAD';
}

/** Whether the feature was given to an app or a class, and so not with this endpoint in mind. */
export function isAboveMember({ level }: FeatureSite): boolean {
  return level === 'app' || level === 'client';
}

/** Whether one response of the endpoint can serve several calls. A stream is skipped, unless it was meant. */
export function isShareable(site: FeatureSite, feature: string, methods: readonly string[] = []): boolean {
  if (site.isStream && site.level === 'endpoint') {
    fail('declaration', `${feature} cannot keep a stream.`, ngDevMode && "Remove it, and use RxJS's share() instead.");
  }
  return (isRead(site) || methods.some((method) => method.toUpperCase() === site.method)) && !site.isStream;
}
