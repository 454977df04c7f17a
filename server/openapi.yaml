openapi: 3.1.0
info:
  title: Releases
  version: '1'
  description: The part of the demo's API whose client is generated.
servers:
  - url: /api
paths:
  /releases:
    get:
      operationId: listReleases
      tags: [releases]
      summary: Lists the releases, newest first.
      parameters:
        - { name: channel, in: query, schema: { $ref: '#/components/schemas/Channel' } }
      responses:
        200:
          description: The releases.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Release' } }
              example:
                - { id: 1, version: 9.0.0-example, channel: beta, published: 2026-01-15T09:00:00Z, votes: 3 }
  /releases/{id}/votes:
    post:
      operationId: vote
      tags: [releases]
      summary: Adds a vote to a release.
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses:
        200:
          description: The release, with the vote.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Release' }
              example: { id: 1, version: 9.0.0-example, channel: beta, published: 2026-01-15T09:00:00Z, votes: 4 }
        404:
          description: There is no such release.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Problem' }
components:
  schemas:
    Channel:
      type: string
      enum: [stable, beta]
    Release:
      type: object
      required: [id, version, channel, published, votes]
      properties:
        id: { type: integer }
        version: { type: string }
        channel: { $ref: '#/components/schemas/Channel' }
        published: { type: string, format: date-time }
        votes: { type: integer, minimum: 0 }
    Problem:
      type: object
      required: [message]
      properties:
        message: { type: string }
