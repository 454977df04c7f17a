import { collection, MockRequest, MockRoutes, reply } from 'ngx-grappa/fake';
import { conflictWith, Note, seedNotes } from '../../../server/notes';
import { seed } from '../../../server/seed';
import { problemWith } from '../../../server/sign-ups';
import { pageOfTasks, seedTasks } from '../../../server/tasks';
import { apiFake } from '../releases/api/fake';

type Row = Record<string, unknown>;

const tokens = (name: string, refreshes: number): object => {
  const token = btoa(encodeURIComponent(JSON.stringify({ name, refreshes })));
  return { accessToken: token, refreshToken: token, expiresAt: Date.now() + 5000 };
};
const accountOf = (token: string): { name: string; refreshes: number } => JSON.parse(decodeURIComponent(atob(token)));

function me({ headers }: MockRequest): object {
  try {
    return accountOf(headers.authorization.replace('Bearer ', ''));
  } catch {
    return reply(401, { message: 'The token is not valid.' });
  }
}

/** The demo's API. It imports no Angular, so the app, its unit tests, Playwright and a Node server can all use it. */
export function demoRoutes(): MockRoutes {
  const { users, posts, members } = seed() as Record<'users' | 'posts' | 'members', Row[]>;
  let notes = seedNotes();
  let lastNote = notes.length;
  const started = Date.now();
  const faults = { rate: 0 };
  const flaky = (body: object): object =>
    Math.random() < faults.rate ? reply(503, { message: 'The server is flaky.' }) : body;

  return [
    apiFake(),
    collection('/users', {
      seed: users,
      list: (all, { params: { q = '' } }) =>
        all.filter((user) => `${user['name']} ${user['email']}`.toLowerCase().includes(q.toLowerCase())),
    }),
    collection('/posts', {
      seed: posts,
      list: (all, { params }) => all.filter((post) => post['userId'] === Number(params.userId)),
    }),
    collection('/members', { seed: members }),
    collection('/tasks', {
      seed: seedTasks(),
      list: (all, { params }) => pageOfTasks(all, params.q, Number(params.before ?? Infinity)),
      create: () => flaky({}),
      remove: () => flaky({}),
    }),
    {
      'GET /notes': () => notes,
      'POST /notes': ({ body: { title } }) => {
        const conflict = conflictWith(notes, title);
        if (conflict) return reply(409, conflict);
        const note: Note = { id: ++lastNote, title };
        notes.push(note);
        return reply(201, note);
      },
      'DELETE /notes/:id': ({ pathParams }) => {
        notes = notes.filter(({ id }) => id !== Number(pathParams.id));
        return reply(204);
      },
      'POST /files': ({ body }) => ({ name: body.get('file').name, size: body.get('file').size }),
      'POST /sessions': ({ body }) =>
        body.password === 'demo' ? tokens(body.name, 0) : reply(401, { message: 'The name or the password is wrong.' }),
      'POST /sessions/refresh': ({ body }) => {
        const { name, refreshes } = accountOf(body.refreshToken);
        return tokens(name, refreshes + 1);
      },
      'POST /sign-ups': ({ body }) => reply(problemWith(body) ? 422 : 204, problemWith(body)),
      'GET /me': me,
      'GET /faults': () => faults,
      'PUT /faults': ({ body }) => Object.assign(faults, { rate: body.rate }),
      'GET /uptime': () => flaky({ seconds: Math.round((Date.now() - started) / 1000) }),
    },
  ];
}
