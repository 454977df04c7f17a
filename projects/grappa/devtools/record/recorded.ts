import { HttpErrorResponse, HttpHeaders, HttpRequest, HttpResponse } from '@angular/common/http';
import { CallRecord } from 'ngx-grappa';
import { CallStep } from 'ngx-grappa/internal';
import { ɵRedactor as Redactor } from 'ngx-grappa/redact';

/** One subscription to a declared call, or one plain request. Its times are those of `performance.now()`. */
export interface RecordedCall {
  readonly id: number;
  readonly name: string;
  readonly method: string;
  /** The template, until a request has a URL. */
  url: string;
  askedBy: string;
  readonly startedAt: number;
  endedAt?: number;
  outcome?: 'done' | 'failed' | 'cancelled';
  /** The message of a failure that is not the server's. */
  problem?: string;
  readonly steps: { readonly kind: CallStep; readonly at: number }[];
  readonly attempts: Attempt[];
}

/** A request or a response as it was then, though the app may have changed its body since. */
export class Message {
  readonly headers: Record<string, string>;
  private json?: string;
  private shown?: { readonly value: unknown };

  constructor(
    private readonly redactor: Redactor,
    headers: HttpHeaders,
    body: unknown,
  ) {
    this.headers = redactor.headers(headers);
    // Writing JSON takes a fraction of the time of hiding its secrets, which can wait until somebody looks.
    this.json = jsonOf(body);
    if (this.json === undefined) this.shown = { value: redactor.body(body, headers.get('Content-Type')) };
  }

  /** The characters that it holds. */
  get size(): number {
    return this.json?.length ?? 0;
  }

  /** Whether `body` is the data itself, and not words about it. */
  get isData(): boolean {
    return this.json !== undefined || this.shown!.value == null;
  }

  get body(): unknown {
    this.shown ??= { value: this.redactor.body(this.json, null) };
    return this.shown.value;
  }

  dropBody(): void {
    if (this.json !== undefined) this.shown = { value: `[${this.size} characters, no longer kept]` };
    this.json = undefined;
  }
}

/** One request as it has left the app's interceptors. */
export class Attempt {
  readonly startedAt = performance.now();
  readonly date = new Date();
  readonly method: string;
  readonly url: string;
  readonly request: Message;
  endedAt?: number;
  /** It is 0 where no answer came. */
  status?: number;
  response?: Message;
  private readonly redactor: Redactor;

  constructor(request: HttpRequest<unknown>, record: CallRecord | undefined) {
    this.redactor = redactorFor(request.headers, record?.secrets);
    this.method = request.method;
    this.url = this.redactor.url(request.urlWithParams);
    this.request = new Message(this.redactor, request.headers, request.body);
  }

  get size(): number {
    return this.request.size + (this.response?.size ?? 0);
  }

  answer(outcome: unknown): void {
    const isAnswer = outcome instanceof HttpResponse || outcome instanceof HttpErrorResponse;
    this.status = isAnswer ? outcome.status : 0;
    if (!isAnswer || !this.status) return;
    this.response = new Message(this.redactor, outcome.headers, 'error' in outcome ? outcome.error : outcome.body);
  }
}

export function redactorFor(
  headers = new HttpHeaders(),
  secrets?: Record<'names' | 'values', Iterable<string>>,
): Redactor {
  return new Redactor([...(secrets?.names ?? [])], headers, [...(secrets?.values ?? [])]);
}

/** A production build leaves a class a name of a few letters, which says nothing. */
export function nameOf(label: string): string {
  return label.replace(/^(?![A-Z][a-z]{2})[\w$]{1,3}\./, '').replace(/^_/, '');
}

function jsonOf(body: unknown): string | undefined {
  const isData = Array.isArray(body) || (!!body && Object.getPrototypeOf(body) === Object.prototype);
  try {
    return isData ? JSON.stringify(body) : undefined;
  } catch {
    // It has a bigint, from ParseJson.
    return undefined;
  }
}
