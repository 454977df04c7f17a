import { HttpErrorResponse, HttpInterceptorFn } from '@angular/common/http';
import { DestroyRef, inject, Injectable, signal } from '@angular/core';
import { fromEvent, throwError } from 'rxjs';

const KEY = 'demo.offline';

/** Stands for pulling the cable. Like that, it holds in all tabs and outlasts a reload. A real app needs none of it. */
@Injectable({ providedIn: 'root' })
export class NetworkSwitch {
  readonly isOff = signal(!!localStorage.getItem(KEY));

  constructor() {
    const following = fromEvent(window, 'storage').subscribe(() => this.isOff.set(!!localStorage.getItem(KEY)));
    inject(DestroyRef).onDestroy(() => following.unsubscribe());
  }

  set(isOff: boolean): void {
    localStorage.setItem(KEY, isOff ? 'yes' : '');
    this.isOff.set(isOff);
    if (!isOff) window.dispatchEvent(new Event('online'));
  }
}

export const cutNotesOff: HttpInterceptorFn = (request, next) =>
  request.url.startsWith('/api/notes') && inject(NetworkSwitch).isOff()
    ? throwError(() => new HttpErrorResponse({ status: 0, url: request.url }))
    : next(request);
