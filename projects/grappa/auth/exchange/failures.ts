import { HttpErrorResponse, HttpRequest } from '@angular/common/http';

export function unauthorized(url: string | null): HttpErrorResponse {
  return new HttpErrorResponse({ status: 401, statusText: 'Unauthorized', url: url ?? undefined });
}

/** The URL and body of a failed refresh may hold its token, so a waiter gets only the status. */
export function forWaiter(error: unknown, { url }: HttpRequest<unknown>): unknown {
  return error instanceof HttpErrorResponse
    ? new HttpErrorResponse({ status: error.status, statusText: error.statusText, url })
    : error;
}
