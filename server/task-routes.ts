import express, { type RequestHandler, type Router } from 'express';
import { Tasks } from './tasks';

/** A paged list, whose writes have to get past `flaky`. */
export function taskRoutes(flaky: RequestHandler): Router {
  const tasks = new Tasks();
  return express
    .Router()
    .get('/tasks', ({ query }, response) =>
      response.json(tasks.page(String(query['q'] ?? ''), Number(query['before'] ?? Infinity))),
    )
    .post('/tasks', flaky, express.json(), ({ body }, response) =>
      typeof body.title === 'string' && body.title.trim()
        ? response.status(201).json(tasks.add(body.title))
        : response.status(400).json({ message: 'A task needs a title.' }),
    )
    .delete('/tasks/:id', flaky, ({ params }, response) => {
      tasks.remove(Number(params['id']));
      response.status(204).end();
    });
}
