import {
  HttpBackend,
  HttpErrorResponse,
  HttpEvent,
  HttpEventType,
  HttpHeaders,
  HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { Observable, Subscriber } from 'rxjs';
import { jwt } from '../real-app';
import { Fault } from './scenario';

/** What a strict server on another origin allows. A request with any other header gets no answer. */
const CORS_HEADERS = ['authorization', 'content-type'];

export interface Notes {
  readonly user: string;
  /** How many writes of this user the server had applied. */
  readonly version: number;
}

export interface Sent {
  readonly request: HttpRequest<any>;
  /** Whose token it carries. */
  readonly bearer?: string;
  /** Who was signed in when it left, which is what a cookie would say. */
  readonly signedIn?: string;
  readonly subscriber: Subscriber<HttpEvent<unknown>>;
  /** Known once it has arrived. */
  answer?: { status: number; body?: object };
  isApplied?: boolean;
}

/** An API whose requests arrive, and whose answers come back, only when the test says so. */
export class Server implements HttpBackend {
  readonly sent: Sent[] = [];
  private readonly owners = new Map<string, string>();
  private readonly valid = new Set<string>();
  private readonly versions = new Map<string, number>();

  constructor(
    private readonly usesJwt: boolean,
    private readonly signedIn: () => string | undefined,
  ) {}

  get open() {
    return this.sent.filter(({ subscriber }) => !subscriber.closed);
  }

  handle(request: HttpRequest<unknown>) {
    return new Observable<HttpEvent<unknown>>((subscriber) => {
      this.sent.push({ request, subscriber, bearer: this.owners.get(tokenOf(request)), signedIn: this.signedIn() });
      subscriber.next({ type: HttpEventType.Sent });
    });
  }

  issue(user: string) {
    const accessToken = this.usesJwt ? jwt(user, this.owners.size) : `token-${this.owners.size}`;
    this.owners.set(accessToken, user);
    this.valid.add(accessToken);
    return { accessToken, refreshToken: user };
  }

  expire() {
    this.valid.clear();
  }

  arrive(sent: Sent, fault?: Fault) {
    if (sent.answer) return;
    sent.answer = fault === 503 ? { status: 503 } : this.serve(sent);
    if (fault && sent.answer.status === 200) sent.answer = { status: fault === 'lost' ? 0 : fault };
  }

  answer(sent: Sent, fault?: Fault) {
    this.arrive(sent, fault);
    const { status, body } = sent.answer!;
    const head = { status, url: sent.request.url, headers: new HttpHeaders({ ETag: `"${JSON.stringify(body)}"` }) };
    if (status !== 200) return sent.subscriber.error(new HttpErrorResponse(head));
    sent.subscriber.next(new HttpResponse({ ...head, body }));
    sent.subscriber.complete();
  }

  private serve(sent: Sent) {
    const { request, bearer } = sent;
    if (request.headers.keys().some((name) => !CORS_HEADERS.includes(name.toLowerCase()))) return { status: 0 };
    if (request.url.endsWith('/refresh')) {
      const user = request.body.refreshToken ?? sent.signedIn;
      return user ? { status: 200, body: this.issue(user) } : { status: 401 };
    }
    if (!this.valid.has(tokenOf(request))) return { status: 401 };
    sent.isApplied = request.method === 'POST';
    const version = (this.versions.get(bearer!) ?? 0) + (sent.isApplied ? 1 : 0);
    this.versions.set(bearer!, version);
    return { status: 200, body: { user: bearer, version } };
  }
}

function tokenOf(request: HttpRequest<unknown>) {
  return request.headers.get('Authorization')?.replace('Bearer ', '') ?? '';
}
