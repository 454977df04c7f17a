import {
  HttpBackend,
  HttpErrorResponse,
  HttpEvent,
  HttpHeaders,
  HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { Observable, Subscriber } from 'rxjs';

export interface List {
  user: string;
  /** How many writes of this user the server had applied. */
  version: number;
  items: number[];
  /** The number of the request that it answers. */
  askedAt: number;
  /** When that request was sent, by the clock. */
  time: number;
}

/** A write that is `'lost'` is applied, but its answer is a 500. */
export type Fate = 'applied' | 'refused' | 'failed' | 'lost';

interface Exchange {
  request: HttpRequest<any>;
  /** Whose token or cookie it carries. */
  user: string;
  askedAt: number;
  time: number;
  subscriber: Subscriber<HttpEvent<unknown>>;
  /** Set once the server has worked on it. */
  reply?: { status: number; body?: List };
  /** Its answer arrives only when no other request is open. */
  isSlow?: boolean;
}

/** Two lists for each user. The test decides when each request is worked on, and when its answer arrives. */
export class LiveServer implements HttpBackend {
  open: Exchange[] = [];
  requests = 0;
  /** The browser's cookie, which a POST to `/session` sets. */
  cookie = '';
  private readonly applied: { user: string; list: number; item: number }[] = [];

  constructor(private readonly headers: Record<string, string> = {}) {}

  handle(request: HttpRequest<any>) {
    return new Observable<HttpEvent<unknown>>((subscriber) => {
      if (request.url.endsWith('/session')) {
        this.cookie = request.body.user;
        subscriber.next(new HttpResponse({ status: 204 }));
        return subscriber.complete();
      }
      const user = request.headers.get('Authorization')?.slice('Bearer '.length) ?? this.cookie;
      const exchange = { request, user, askedAt: ++this.requests, time: Date.now(), subscriber };
      this.open.push(exchange);
      return () => (this.open = this.open.filter((other) => other !== exchange));
    });
  }

  list(user: string, list: number) {
    const own = this.applied.filter((write) => write.user === user);
    return { user, version: own.length, items: own.filter((write) => write.list === list).map(({ item }) => item) };
  }

  /** Takes one request a step further. */
  advance(index: number, failsRead = false) {
    const quick = this.open.filter(({ isSlow }) => !isSlow);
    const due = quick.length ? quick : this.open;
    const exchange = due[index % due.length];
    if (!exchange) return;
    const { subscriber, reply } = exchange;
    if (!reply) return void (exchange.reply = this.work(exchange, failsRead));
    if (reply.status >= 400) return subscriber.error(new HttpErrorResponse(reply));
    subscriber.next(new HttpResponse({ ...reply, headers: new HttpHeaders(this.headers) }));
    subscriber.complete();
  }

  /** Works on the newest read at once, and makes its answer slow. */
  stall() {
    const exchange = this.open.filter(({ request }) => request.method === 'GET').pop();
    if (exchange) Object.assign(exchange, { isSlow: true, reply: exchange.reply ?? this.work(exchange, false) });
  }

  private work({ request: { method, url, body }, user, askedAt, time }: Exchange, failsRead: boolean) {
    const list = Number(url.at(-1));
    if (method === 'GET')
      return failsRead ? { status: 503 } : { status: 200, body: { ...this.list(user, list), askedAt, time } };
    const fate: Fate = body.fate;
    if (fate === 'applied' || fate === 'lost') this.applied.push({ user, list, item: body.item });
    return { status: { applied: 204, refused: 422, failed: 500, lost: 500 }[fate] };
  }
}
