import express, { type Router } from 'express';
import { conflictWith, Note, seedNotes } from './notes';

/** Notes that an outbox can send twice: a POST with a key that is known gets the first answer again. */
export function noteRoutes(): Router {
  let notes = seedNotes();
  let lastId = notes.length;
  const byKey = new Map<string, Note>();
  return express
    .Router()
    .get('/notes', (_, response) => response.json(notes))
    .post('/notes', express.json(), (request, response) => {
      const key = request.get('Idempotency-Key');
      const known = key && byKey.get(key);
      if (known) return response.status(201).json(known);
      const conflict = conflictWith(notes, request.body.title);
      if (conflict) return response.status(409).json(conflict);
      const note = { id: ++lastId, title: `${request.body.title}` };
      notes.push(note);
      if (key) byKey.set(key, note);
      return response.status(201).json(note);
    })
    .delete('/notes/:id', ({ params }, response) => {
      const { length } = notes;
      notes = notes.filter(({ id }) => id !== Number(params['id']));
      response.status(notes.length < length ? 204 : 404).end();
    });
}
