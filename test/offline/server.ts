import {
  HttpBackend,
  HttpErrorResponse,
  HttpEvent,
  HttpHeaders,
  HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { Observable } from 'rxjs';

export interface Note {
  id: any;
  title: string;
}

/** `'lost'` is a request that does not arrive, and `'unanswered'` one whose answer does not. */
export type Fate =
  'served' | 'lost' | 'unanswered' | 'held' | number | { status: number; body?: unknown; headers?: any };

export interface Received {
  readonly line: string;
  readonly request: HttpRequest<any>;
  /** By the cookie that it has left with. */
  readonly user: string;
  isApplied?: boolean;
  isOver?: boolean;
  end(fate?: Fate): void;
}

/** Notes for each user, behind a network that does what a test says. It knows idempotency keys. */
export class NotesServer extends HttpBackend {
  cookie = 'ann';
  isUp = true;
  /** What becomes of the next requests with each method. */
  readonly fates: Record<string, Fate[]> = { GET: [], POST: [], PUT: [], PATCH: [], DELETE: [] };
  usualFate: Fate = 'served';
  readonly received: Received[] = [];
  readonly probes: { url: string; init: RequestInit }[] = [];
  private readonly notesByUser = new Map<string, Note[]>();
  private readonly answers = new Map<string, [number, unknown]>();
  private lastId = 1;

  /** Stands for the page's `fetch`. */
  readonly fetch = async (url: string, init: RequestInit) => {
    this.probes.push({ url, init });
    if (!this.isUp) throw new TypeError('Failed to fetch');
    return { status: 405 };
  };

  get writes() {
    return this.received.filter(({ request }) => request.method !== 'GET');
  }

  get lines() {
    return this.writes.map(({ line }) => line);
  }

  notesOf(user = 'ann') {
    if (!this.notesByUser.has(user)) this.notesByUser.set(user, [{ id: 1, title: `First of ${user}` }]);
    return this.notesByUser.get(user)!;
  }

  handle(request: HttpRequest<any>) {
    return new Observable<HttpEvent<unknown>>((subscriber) => {
      const end = (fate: Fate = 'served') => {
        if (fate === 'held' || received.isOver) return;
        received.isOver = true;
        const served = fate === 'served' || fate === 'unanswered' ? this.serve(received) : undefined;
        const given = typeof fate === 'object' ? fate : { status: typeof fate === 'number' ? fate : 0 };
        const { status, body, headers } =
          fate === 'served' ? { status: served![0], body: served![1], headers: {} } : given;
        const head = { status, headers: new HttpHeaders(headers), url: request.url };
        if (status < 200 || status > 299) return subscriber.error(new HttpErrorResponse({ ...head, error: body }));
        subscriber.next(
          new HttpResponse({ ...head, body: body === undefined ? null : JSON.parse(JSON.stringify(body)) }),
        );
        subscriber.complete();
      };
      const received: Received = {
        line: `${request.method} ${request.urlWithParams}`,
        request,
        user: this.cookie,
        end,
      };
      this.received.push(received);
      const fate = this.isUp && navigator.onLine ? (this.fates[request.method].shift() ?? this.usualFate) : 'lost';
      void Promise.resolve().then(() => end(fate));
    });
  }

  private serve(received: Received): [number, unknown] {
    const key = received.request.headers.get('Idempotency-Key');
    const answer = (key && this.answers.get(key)) || this.apply(received);
    if (key) this.answers.set(key, answer);
    return answer;
  }

  private apply(received: Received): [number, unknown] {
    const { method, url, body } = received.request;
    const notes = this.notesOf(received.user);
    const [, id] = /\/notes\/?(.*)/.exec(url) ?? [];
    const index = notes.findIndex((note) => `${note.id}` === id);
    if (id && index < 0) return [404, { message: 'There is no such note.' }];
    if (method === 'GET') return [200, id ? notes[index] : notes];
    received.isApplied = true;
    if (method === 'POST') return [201, notes[notes.push({ ...body, id: ++this.lastId }) - 1]];
    if (method === 'DELETE') return [204, void notes.splice(index, 1)];
    notes[index] = { ...notes[index], ...body, id: notes[index].id };
    return [200, notes[index]];
  }
}
