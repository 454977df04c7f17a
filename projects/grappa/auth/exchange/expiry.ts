import { HttpErrorResponse, HttpRequest, HttpResponse } from '@angular/common/http';
import { ɵtoHttpError } from 'ngx-grappa';
import { Context } from '../context';
import { soon, Soon } from '../eventually';
import { mayReceiveToken } from './credential';

/** Whether an error, or a response that `validateStatus` let through, says that the token is no longer good. */
export function saysExpired(context: Context, request: HttpRequest<unknown>, outcome: unknown): Soon<unknown> {
  const failure =
    outcome instanceof HttpResponse
      ? new HttpErrorResponse({ ...outcome, url: outcome.url ?? undefined, error: outcome.body })
      : ɵtoHttpError(outcome);
  if (!failure || isFromStranger(context, request, failure)) return false;
  const { isExpired } = context.options;
  return isExpired ? soon(context.run(() => isExpired(failure))) : failure.status === 401;
}

/** Whether a redirect has led to an origin that knows nothing of this session. */
function isFromStranger(context: Context, request: HttpRequest<unknown>, failure: HttpErrorResponse): boolean {
  const { url } = failure;
  if (!url || !/^https?:/i.test(url) || mayReceiveToken(context, url, request.url)) return false;
  // Only the fetch backend of newer versions says so.
  const { redirected } = failure as { redirected?: boolean };
  if (redirected !== undefined) return redirected;
  // An interceptor that puts the API's host before a relative URL keeps the end of its path.
  const isRelative = !/^(https?:)?\/\//i.test(request.url);
  const lastSegment = (text: string): string | undefined => text.split('?')[0].split('/').filter(Boolean).pop();
  return !isRelative || lastSegment(url) !== lastSegment(request.url);
}
