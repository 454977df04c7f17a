import { HttpErrorResponse, HttpHeaders, HttpResponse } from '@angular/common/http';
import { inject, Injectable, NgZone } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { GrappaError } from 'ngx-grappa';
import { quietTimer } from 'ngx-grappa/internal';
import { Subscriber } from 'rxjs';
import { Database } from '../store/database';
import { StoredWrite } from '../store/format';
import { Ending, Queue } from './queue';

/** What the exchange of a write has given, as a step above `Authenticate` sees it. */
export type Answer = { readonly response: HttpResponse<unknown> } | { readonly error: unknown };

export interface Caller {
  readonly write: StoredWrite;
  readonly subscriber: Subscriber<HttpResponse<unknown>>;
  /** Gives the caller its provisional value, if the endpoint has one. */
  readonly onWait?: () => void;
  /** Its own tab has sent the write, and so has more than the store can hold. */
  answer?: Answer;
}

/** A tab may see that a write is gone before the message with its answer comes. */
const MESSAGE_DELAY_MS = 2000;

/** The callers of this tab that wait for their writes, whichever tab sends them. */
@Injectable({ providedIn: 'root' })
export class Callers {
  private readonly queue = inject(Queue);
  private readonly database = inject(Database);
  private readonly zone = inject(NgZone);
  private readonly all = new Map<string, Caller>();

  constructor() {
    this.queue.endings.pipe(takeUntilDestroyed()).subscribe((ending) => this.onEnd(ending));
    this.queue.changes.pipe(takeUntilDestroyed()).subscribe((ids) => this.onChange(ids));
  }

  add(caller: Caller): void {
    this.all.set(caller.write.id, caller);
    caller.subscriber.add(() => this.remove(caller.write.id));
  }

  remove(id: string): void {
    this.all.delete(id);
  }

  get(id: string): Caller | undefined {
    return this.all.get(id);
  }

  /** The queue is held up, so each write in it has to wait. */
  onStall(): void {
    for (const { write, onWait } of [...this.all.values()]) if (this.queue.writes.get(write.id)?.place) onWait?.();
  }

  deliver({ subscriber }: Caller, answer: Answer): void {
    this.zone.run(() => {
      if ('error' in answer) return subscriber.error(answer.error);
      subscriber.next(answer.response);
      subscriber.complete();
    });
  }

  private onEnd({ id, isDone, response }: Ending): void {
    const caller = this.all.get(id);
    if (!caller) return;
    const fromMessage = response && {
      response: new HttpResponse({ ...response, headers: new HttpHeaders(response.headers) }),
    };
    const problem = isDone ? 'another tab has sent it, and could not read the answer' : 'it was discarded';
    this.deliver(caller, caller.answer ?? fromMessage ?? failed(caller, problem));
  }

  private onChange(ids: readonly string[]): void {
    const { queue } = this;
    for (const id of ids) {
      const [caller, write] = [this.all.get(id), queue.writes.get(id)];
      if (caller && write?.state === 'aside') this.refuse(caller, write);
      if (caller && !write && caller.write.user === queue.user) {
        const giveUp = (): void => {
          const isGone = caller.write.user === queue.user && queue.isLoaded && !queue.writes.has(id);
          if (isGone && this.all.has(id)) {
            this.deliver(caller, failed(caller, 'it has left the outbox, and its answer is lost'));
          }
        };
        caller.subscriber.add(quietTimer(this.zone, MESSAGE_DELAY_MS, giveUp));
      }
    }
    if (ids.some((id) => isStalled(queue.writes.get(id)))) this.onStall();
  }

  /** A caller that hears of a refusal deals with it, so the outbox need not keep it. */
  private refuse(caller: Caller, write: StoredWrite): void {
    const { status, body, message } = write.failure!;
    const error =
      status === undefined
        ? new GrappaError(write.reason!, `${write.label}: ${message}`)
        : new HttpErrorResponse({ status, error: body });
    if (write.reason === 'refused' && !write.mayHaveArrived) {
      this.queue.change((writes) => writes.remove(write)).catch(this.database.warn);
    }
    this.deliver(caller, caller.answer ?? { error });
  }
}

export function isStalled(write: StoredWrite | undefined): boolean {
  return write?.state === 'waiting' && !!write.hasWaited && write.place !== undefined;
}

function failed({ write }: Caller, problem: string): Answer {
  return { error: new GrappaError('aborted', `${write.label}: ${problem}.`) };
}
