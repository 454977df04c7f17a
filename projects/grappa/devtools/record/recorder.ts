import { HttpErrorResponse, HttpEvent, HttpRequest, HttpResponse } from '@angular/common/http';
import { CallRecord, recordOf, REST_CALL } from 'ngx-grappa';
import { Activity, IS_PROBE, privateOf } from 'ngx-grappa/internal';
import { ɵRedactor as Redactor } from 'ngx-grappa/redact';
import { defer, Observable, Subject, tap } from 'rxjs';
import { Attempt, nameOf, RecordedCall, redactorFor } from './recorded';

const MAX_CALLS = 1000;
/** A stream may connect again without end. */
const MAX_STEPS = 50;
/** Of all bodies together. */
const MAX_CHARACTERS = 20_000_000;

type Events = Observable<HttpEvent<unknown>>;

/** Keeps the latest calls, with their secrets hidden. */
export class Recorder {
  /** Oldest first. */
  readonly calls = new Set<RecordedCall>();
  /** Emits with all that the app reports. */
  readonly changes = new Subject<void>();
  private readonly byRecord = new WeakMap<object, RecordedCall>();
  private readonly started = new WeakSet<RecordedCall>();
  /** The size of each attempt that still has its bodies, oldest first. */
  private readonly sizes = new Map<Attempt, number>();
  private characters = 0;
  private lastId = 0;

  note(activity: Activity): void {
    const record = 'record' in activity ? (activity.record as CallRecord) : undefined;
    // A look into the cache, as by `peek`, is no call.
    if (record && !privateOf(record).control?.sendsNothing) this.follow(this.callOf(record), activity, record);
    this.changes.next();
  }

  /** Stands below the app's interceptors, and so also sees what is no declared call. */
  watch(request: HttpRequest<unknown>, events: Events): Events {
    if (request.context.has(IS_PROBE)) return events;
    return defer(() => {
      const record = request.context.has(REST_CALL) && request.context.get(REST_CALL) ? recordOf(request) : undefined;
      const attempt = new Attempt(request, record);
      const call = record ? this.callOf(record) : this.add('HttpClient', attempt.method, attempt.url, 'code');
      call.url = attempt.url;
      this.forget(call.attempts.splice(0, call.attempts.push(attempt) - MAX_STEPS));
      this.changes.next();
      const end = (outcome?: unknown): void => {
        if (attempt.endedAt) return;
        attempt.endedAt = performance.now();
        if (outcome) attempt.answer(outcome);
        // A call that began before the recording has no other sign of its end.
        if (!record || !this.started.has(call)) {
          call.endedAt = attempt.endedAt;
          call.outcome = outcome ? (['failed', 'done'] as const)[Number(outcome instanceof HttpResponse)] : 'cancelled';
        }
        if (this.calls.has(call)) this.keep(attempt);
        this.changes.next();
      };
      return events.pipe(
        tap({ next: (event) => event instanceof HttpResponse && end(event), error: end, finalize: end }),
      );
    });
  }

  clear(): void {
    this.calls.clear();
    this.forget([...this.sizes.keys()]);
    this.changes.next();
  }

  private follow(call: RecordedCall, activity: Activity, record: CallRecord): void {
    const { kind } = activity;
    const at = performance.now();
    if (kind === 'start') this.started.add(call);
    else if (kind === 'value') call.outcome = 'done';
    else if (kind === 'end') Object.assign(call, { endedAt: at, outcome: call.outcome ?? 'cancelled' });
    else if (activity.kind === 'error') {
      call.outcome = 'failed';
      call.problem =
        activity.error instanceof HttpErrorResponse
          ? undefined
          : messageOf(activity.error, redactorFor(undefined, record.secrets));
    } else if (kind !== 'queries' && kind !== 'outbox' && kind !== 'error' && call.steps.length < MAX_STEPS) {
      call.steps.push({ kind, at });
    }
    call.askedBy = askerOf(record);
    const request = 'request' in activity && activity.request;
    if (request) call.url = redactorFor(request.headers, record.secrets).url(request.urlWithParams);
  }

  private callOf(record: CallRecord): RecordedCall {
    const { label, method, template } = record.call;
    if (!this.byRecord.has(record)) {
      this.byRecord.set(record, this.add(nameOf(label), method, template, askerOf(record)));
    }
    return this.byRecord.get(record)!;
  }

  private add(name: string, method: string, url: string, askedBy: string): RecordedCall {
    const call = {
      id: ++this.lastId,
      name,
      method,
      url,
      askedBy,
      startedAt: performance.now(),
      steps: [],
      attempts: [],
    };
    this.calls.add(call);
    for (const oldest of this.calls) {
      if (this.calls.size <= MAX_CALLS) break;
      this.calls.delete(oldest);
      this.forget(oldest.attempts);
    }
    return call;
  }

  private keep(attempt: Attempt): void {
    this.sizes.set(attempt, attempt.size);
    this.characters += attempt.size;
    for (const oldest of this.sizes.keys()) {
      if (this.characters <= MAX_CHARACTERS || oldest === attempt) break;
      this.forget([oldest]);
    }
  }

  private forget(attempts: readonly Attempt[]): void {
    for (const attempt of attempts) {
      this.characters -= this.sizes.get(attempt) ?? 0;
      this.sizes.delete(attempt);
      attempt.request.dropBody();
      attempt.response?.dropBody();
    }
  }
}

function askerOf(record: CallRecord): string {
  const { caller, goesOnce } = privateOf(record);
  if (record.askedBy === 'refresh') return 'token refresh';
  if (record.askedBy === 'resource') return record.isBackground ? 'reload' : 'resource';
  if (goesOnce && record.isBackground) return 'outbox';
  return caller?.isMutation ? 'mutation' : 'code';
}

function messageOf(error: unknown, redactor: Redactor): string {
  return redactor.url(`${(error as Error | undefined)?.message ?? error}`);
}
