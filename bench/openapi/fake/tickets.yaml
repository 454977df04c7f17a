openapi: 3.0.3
info: { title: Tickets, version: '1' }
paths:
  /tickets:
    get:
      parameters:
        - { name: status, in: query, schema: { type: string } }
        - { name: sort, in: query, schema: { type: string } }
        - { name: limit, in: query, schema: { type: integer } }
      responses:
        '200':
          description: The tickets
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Ticket' } }
components:
  schemas:
    Ticket:
      type: object
      properties:
        id: { type: integer }
        title: { type: string }
        status: { enum: [open, closed] }
