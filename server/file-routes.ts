import express, { type Router } from 'express';
import { readBytes } from './read-request';

/** Takes a multipart upload and describes it. Nothing is kept. */
export function fileRoutes(): Router {
  return express.Router().post('/files', (request, response) => {
    readBytes(request)
      .then((body) =>
        new Response(new Uint8Array(body), {
          headers: { 'Content-Type': request.get('Content-Type') ?? '' },
        }).formData(),
      )
      .then((form) => {
        const { name, size } = form.get('file') as File;
        response.status(201).json({ name, size });
      })
      .catch(() => response.status(400).json({ message: 'Send a multipart body with a part named "file".' }));
  });
}
