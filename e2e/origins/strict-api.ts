import express from 'express';
import { Sessions } from '../../server/sessions';

/** An API whose CORS allows one origin and two headers, and whose responses have real cache headers. */
export class StrictApi {
  /** Each request but the preflights, as `METHOD path status`. */
  readonly log: string[] = [];
  readonly routes = express.Router();
  pageOrigin = '';
  /** Where `/elsewhere` leads. */
  otherOrigin = '';
  count = 0;
  /** Refreshes wait for this. */
  gate: Promise<unknown> = Promise.resolve();
  private readonly sessions = new Sessions(3_600_000);
  private readonly expired = new Set<string | undefined>();
  private lastToken = '';

  constructor() {
    const api = express.Router().use(express.json());
    api.post('/sessions', ({ body }, response) => response.json(this.note(this.sessions.signIn(body.name))));
    api.post('/refresh', async ({ body }, response) => {
      const tokens = this.sessions.refresh(body.refreshToken);
      await this.gate;
      response.status(tokens ? 200 : 400).json(tokens ? this.note(tokens) : {});
    });
    api.get(['/me', '/ping'], (request, response) => {
      const account = !this.expired.has(request.get('Authorization')) && this.sessions.accountOf(request);
      if (!account) return response.status(401).json({});
      // It has no Vary, so the browser would give one user's answer to the next.
      const cache = request.path === '/me' ? 'private, max-age=600' : 'no-store';
      return response.set('Cache-Control', cache).json({ name: account.name });
    });
    api.get('/elsewhere', (_, response) => response.redirect(`${this.otherOrigin}/stranger`));
    api.get('/moved', (_, response) => response.redirect(`${this.otherOrigin}/public`));
    api.get('/counter', ({ query }, response) =>
      response.set('Cache-Control', `${query['cache']}`).json({ count: this.count }),
    );
    api.post('/increments', (_, response) => response.json({ count: ++this.count }));

    this.routes.use('/strict', (request, response, next) => {
      response.set({
        'Access-Control-Allow-Origin': this.pageOrigin,
        'Access-Control-Allow-Headers': 'Authorization, Content-Type',
      });
      if (request.method === 'OPTIONS') return response.status(204).end();
      const { method, path } = request;
      response.on('finish', () => this.log.push(`${method} ${path} ${response.statusCode}`));
      return api(request, response, next);
    });
  }

  expireToken() {
    this.expired.add(`Bearer ${this.lastToken}`);
  }

  private note<Tokens extends { accessToken: string }>(tokens: Tokens) {
    this.lastToken = tokens.accessToken;
    return tokens;
  }
}

/** Another origin, which lets anybody read that it knows nobody. */
export const strangerRoutes = () =>
  express
    .Router()
    .get('/public', (_, response) => response.set('Access-Control-Allow-Origin', '*').json({ count: 7 }))
    .use('/stranger', (request, response) => {
      response.set({ 'Access-Control-Allow-Origin': '*', 'Access-Control-Allow-Headers': 'Authorization' });
      response.status(request.method === 'OPTIONS' ? 204 : 401).end();
    });
