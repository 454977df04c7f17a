import { HttpEvent, HttpEventType, HttpRequest } from '@angular/common/http';
import { ErrorHandler, inject } from '@angular/core';
import { defineFeature, Feature, recordOf, RestOptions, Stage } from 'ngx-grappa';
import { check, Layer, withBackend } from 'ngx-grappa/internal';
import { defer, filter, tap } from 'rxjs';
import { ChunkListener, chunkListeners } from '../connection/connection';
import { uploadBackend } from './upload-backend';

declare const ngDevMode: boolean;

/** How far a transfer has come. */
export interface Transferred {
  /** In bytes. */
  readonly loaded: number;
  /** Absent when the size is not known, as for a compressed response. */
  readonly total?: number;
  /** From 0 to 1, when `total` is known. */
  readonly fraction?: number;
}

/**
 * What `Progress` calls. Each attempt starts from 0 again.
 *
 * @example
 * const options: ProgressOptions = { onUpload: ({ fraction }) => bar.set(fraction) };
 */
export interface ProgressOptions {
  onUpload?: (progress: Transferred) => unknown;
  onDownload?: (progress: Transferred) => unknown;
}

/**
 * Reports the progress of a call, which still emits only its result. Upload progress works with either backend.
 *
 * @remarks
 * Only XHR reports an upload, so that one call goes by XHR in an app that uses fetch. A call with an option that XHR
 * lacks stays on fetch, with a warning. A stream reports its download only. An error in a callback goes to the
 * `ErrorHandler`, and the transfer goes on.
 *
 * @example
 * withOptions(files, { use: [Progress({ onUpload: ({ fraction }) => bar.set(fraction) })] }).upload(file);
 */
export function Progress({ onUpload, onDownload }: ProgressOptions): Feature {
  return defineFeature({
    kind: Progress,
    additive: true,
    // Only XHR reports an upload, so the request may need another backend.
    ɵtransport: onUpload && { reroute: { layer: Layer.Sender, to: (http) => withBackend(http, uploadBackend) } },
    setup: ({ isStream }) => {
      if (ngDevMode) checkOptions(onUpload, onDownload);
      const errors = inject(ErrorHandler, { optional: true });
      const listenerOf =
        (callback: ProgressOptions['onUpload']): ChunkListener =>
        (loaded, total) => {
          try {
            callback?.(total && loaded <= total ? { loaded, total, fraction: loaded / total } : { loaded });
          } catch (error) {
            // A broken progress bar must not abort the transfer.
            errors?.handleError(error);
          }
        };
      const [up, down] = [listenerOf(onUpload), listenerOf(onDownload)];

      return {
        stage: Stage.Progress,
        http: (request, next) => {
          if (isStream) {
            chunkListeners.set(recordOf(request), down);
            return next(request);
          }
          return defer(() => next(request.clone({ reportProgress: true })).pipe(tap(watcher(up, down)))).pipe(
            filter((event) => isAskedFor(event, request)),
          );
        },
      };
    },
  });
}

/** Whether the request would have got this event without `Progress`. */
function isAskedFor({ type }: HttpEvent<unknown>, request: HttpRequest<unknown>): boolean {
  if (request.reportProgress || type === HttpEventType.Sent || type === HttpEventType.Response) return true;
  // These two options exist from Angular 22.
  const { reportUploadProgress, reportDownloadProgress } = request as object as RestOptions;
  return !!(type === HttpEventType.UploadProgress ? reportUploadProgress : reportDownloadProgress);
}

function watcher(up: ChunkListener, down: ChunkListener): (event: HttpEvent<unknown>) => void {
  let isFailure = false;
  let isCompressed = false;
  return (event) => {
    if (event.type === HttpEventType.UploadProgress) up(event.loaded, event.total);
    if (event.type === HttpEventType.ResponseHeader) {
      isFailure = !event.ok;
      isCompressed = event.headers.has('Content-Encoding');
    }
    if (event.type === HttpEventType.DownloadProgress && !isFailure) {
      down(event.loaded, isCompressed ? undefined : event.total);
    }
  };
}

function checkOptions(...callbacks: unknown[]): void {
  const given = callbacks.filter((callback) => callback !== undefined);
  const isValid = given.length > 0 && given.every((callback) => typeof callback === 'function');
  check(
    isValid,
    "Progress's callback",
    given.find((one) => typeof one !== 'function'),
    'onUpload, onDownload or both',
  );
}
