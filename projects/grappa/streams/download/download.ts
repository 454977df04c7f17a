import { HttpEvent, HttpResponse } from '@angular/common/http';
import { inject, Injector, runInInjectionContext } from '@angular/core';
import { defineFeature, Feature, Stage } from 'ngx-grappa';
import { check } from 'ngx-grappa/internal';
import { map } from 'rxjs';
import { nameInHeader, nameInUrl, safeName } from './file-name';

declare const ngDevMode: boolean;

/**
 * What `Download` takes.
 *
 * @example
 * const options: DownloadOptions = { name: 'report.csv' };
 */
export interface DownloadOptions {
  /** The name for a file that the server does not name, or a function of the call's arguments that gives it. */
  name?: string | ((...args: never[]) => string);
}

/**
 * Emits the response as a `File`, with the server's name for it, else `name`, else the last segment of the URL. A 204
 * gives `null`.
 *
 * @remarks
 * The file takes its name from `Content-Disposition` (RFC 6266). Without that header, it takes the `name` option, the
 * last segment of the URL, or `download`, in that order. Percent escapes and RFC 2047 words in a name are decoded,
 * and a path is cut to its last segment. The whole file is held in memory.
 *
 * @example
 * @GET('/reports/{0}') @Download() report!: (id: number) => Observable<File>;
 */
export function Download({ name = '' }: DownloadOptions = {}): Feature {
  return defineFeature({
    kind: Download,
    // `responseType` has to be known before other features are set up, and no step runs that early.
    ɵtransport: { reads: 'whole', options: { responseType: 'blob' } },
    setup: () => {
      if (ngDevMode) check(['string', 'function'].includes(typeof name), "Download's name", name, 'text or a function');
      const injector = inject(Injector);
      const ownName = (args: readonly unknown[]): string =>
        typeof name === 'function' ? runInInjectionContext(injector, () => name(...(args as never[]))) : name;
      return {
        stage: Stage.Download,
        call: (call, next) => next(call).pipe(map((event) => withFile(event, () => ownName(call.args)))),
      };
    },
  });
}

function withFile(event: HttpEvent<unknown>, ownName: () => string): HttpEvent<unknown> {
  if (!(event instanceof HttpResponse)) return event;
  const { status, headers, body, url, ok } = event;
  if (status === 204) return event.clone({ body: null });
  // A failure that validateStatus lets through is no file.
  if (!ok) return event;
  const name =
    safeName(nameInHeader(headers.get('Content-Disposition') ?? '')) ||
    safeName(ownName()) ||
    safeName(nameInUrl(url ?? '')) ||
    'download';
  const types = (body as Blob | null)?.type || (headers.get('Content-Type') ?? '');
  // A proxy may have repeated the header.
  const type = types.split(/,\s*(?=[\w.+-]+\/)/).pop();
  const lastModified = Date.parse(headers.get('Last-Modified') ?? '') || undefined;
  return event.clone({ body: new File(body === null ? [] : [body as Blob], name, { type, lastModified }) });
}
