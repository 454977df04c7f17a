import { HttpErrorResponse } from '@angular/common/http';
import { GrappaError } from 'ngx-grappa';
import { fieldErrors } from 'ngx-grappa/forms';

const read = (status: number, error: unknown, options?: Parameters<typeof fieldErrors>[1]) =>
  fieldErrors(new HttpErrorResponse({ status, error }), options).map(({ path, message }) => [...path, message]);

// The bodies of FastAPI, Django REST framework and NestJS have the shapes that those frameworks gave when they were run.
const BODIES: [name: string, status: number, body: unknown, found: unknown[][]][] = [
  [
    'RFC 9457',
    422,
    {
      title: 'Invalid',
      errors: [
        { detail: 'a', pointer: '#/items/0/zip' },
        { detail: 'b', pointer: '/a~1b/c~0d' },
        { detail: 'c', pointer: '#/the%20zip' },
        { detail: 'd', pointer: '#' },
        { detail: 'e', parameter: 'page' },
        { detail: 'f' },
      ],
    },
    [['items', 0, 'zip', 'a'], ['a/b', 'c~d', 'b'], ['the zip', 'c'], ['d'], ['page', 'e'], ['f']],
  ],
  ['RFC 7807', 400, { 'invalid-params': [{ name: 'age', reason: 'a' }] }, [['age', 'a']]],
  [
    'ASP.NET',
    400,
    {
      status: 400,
      errors: {
        'Address.ZipCode': ['a', 'b'],
        'Items[0].Zip': ['c'],
        '': ['d'],
        '$.age': ['e'],
        $: ['f'],
        "$['a.b']": ['g'],
      },
    },
    [
      ['Address', 'ZipCode', 'a'],
      ['Address', 'ZipCode', 'b'],
      ['Items', 0, 'Zip', 'c'],
      ['d'],
      ['age', 'e'],
      ['f'],
      ['a.b', 'g'],
    ],
  ],
  [
    'Spring',
    400,
    {
      status: 400,
      error: 'Bad Request',
      message: 'Failed',
      errors: [
        { objectName: 'order', field: 'items[0].zip', defaultMessage: 'a', codes: ['Size'] },
        { objectName: 'order', defaultMessage: 'b' },
      ],
    },
    [['items', 0, 'zip', 'a'], ['b']],
  ],
  [
    'JHipster',
    400,
    { detail: 'Invalid', fieldErrors: [{ objectName: 'order', field: 'notes[de]', message: 'a' }] },
    [['notes', 'de', 'a']],
  ],
  [
    'Laravel',
    422,
    { message: 'a (and 1 more error)', errors: { 'items.0.zip_code': ['a'], title: ['b'] } },
    [
      ['items', 0, 'zip_code', 'a'],
      ['title', 'b'],
    ],
  ],
  [
    'Django REST framework',
    400,
    {
      errors: ['a'],
      items: [{}, { zip: ['b', 'c'] }],
      tags: { 1: ['d'] },
      address: { non_field_errors: ['e'] },
      non_field_errors: ['f'],
      detail: ['g'],
      message: ['h'],
    },
    [
      ['errors', 'a'],
      ['items', 1, 'zip', 'b'],
      ['items', 1, 'zip', 'c'],
      ['tags', 1, 'd'],
      ['address', 'e'],
      ['f'],
      ['detail', 'g'],
      ['message', 'h'],
    ],
  ],
  [
    'Rails',
    422,
    { name: ['a'], 'address.zip': ['b'], 'items[0].count': ['c'], base: ['d'] },
    [['name', 'a'], ['address', 'zip', 'b'], ['items', 0, 'count', 'c'], ['d']],
  ],
  ['Rails, under errors', 422, { errors: { name: ['a'], base: ['b'] } }, [['name', 'a'], ['b']]],
  ['Laravel, with a field called base', 422, { message: 'a', errors: { base: ['a'] } }, [['base', 'a']]],
  [
    "ASP.NET's BadRequest(ModelState)",
    400,
    { 'Items[0].Zip': ['a'], '': ['b'], '$.age': ['c'] },
    [['Items', 0, 'Zip', 'a'], ['b'], ['age', 'c']],
  ],
  ['ASP.NET Web API 2', 400, { Message: 'Invalid', ModelState: { 'user.Name': ['a'] } }, [['user', 'Name', 'a']]],
  [
    'Symfony',
    422,
    {
      title: 'Validation Failed',
      detail: 'items[0].zip: a',
      violations: [
        { propertyPath: 'items[0].zip', title: 'a', parameters: { '{{ value }}': 'secret' } },
        { propertyPath: '', title: 'b' },
      ],
    },
    [['items', 0, 'zip', 'a'], ['b']],
  ],
  [
    'Symfony forms',
    422,
    {
      title: 'Validation Failed',
      errors: [{ message: 'a', cause: null }],
      children: { address: { errors: [], children: { zip: { errors: [{ message: 'b', cause: 'secret' }] } } } },
    },
    [['a'], ['address', 'zip', 'b']],
  ],
  [
    'API Platform',
    422,
    { '@type': 'ConstraintViolationList', violations: [{ propertyPath: 'isbn', message: 'a', code: 'x' }] },
    [['isbn', 'a']],
  ],
  [
    'JSON:API',
    422,
    {
      errors: [
        { source: { pointer: '/data/attributes/address/zip' }, title: 'Invalid', detail: 'a' },
        { source: { pointer: '/data/relationships/author' }, title: 'b' },
        { source: { pointer: '/data' }, detail: 'c' },
        { source: { parameter: 'include' }, detail: 'd' },
        { status: '422', detail: 'e' },
      ],
    },
    [['address', 'zip', 'a'], ['author', 'b'], ['c'], ['include', 'd'], ['e']],
  ],
  [
    'drf-standardized-errors',
    400,
    {
      type: 'validation_error',
      errors: [
        { code: 'x', detail: 'a', attr: 'items.0.zip' },
        { code: 'x', detail: 'b', attr: 'address.non_field_errors' },
        { code: 'x', detail: 'c', attr: null },
      ],
    },
    [['items', 0, 'zip', 'a'], ['address', 'b'], ['c']],
  ],
  [
    'express-validator 6',
    400,
    { errors: [{ value: 'secret', msg: 'a', param: 'items[0].zip', location: 'body' }] },
    [['items', 0, 'zip', 'a']],
  ],
  [
    'Fastify, with another validator',
    400,
    { code: 'FST_ERR_VALIDATION', message: 'body/name Text must be long' },
    [['name', 'Text must be long']],
  ],
  ['Django REST framework, for a list', 400, ['a', { zip: ['b'] }], [['a'], [1, 'zip', 'b']]],
  [
    'FastAPI',
    422,
    {
      detail: [
        { type: 'missing', loc: ['body', 'items', 0, 'body'], msg: 'a' },
        { loc: ['body'], msg: 'b' },
        { type: 'json_invalid', loc: ['body', 1], msg: 'c' },
        { loc: ['query', 'page'], msg: 'd' },
      ],
    },
    [['items', 0, 'body', 'a'], ['b'], ['c'], ['page', 'd']],
  ],
  [
    'NestJS, with an exceptionFactory',
    400,
    {
      statusCode: 400,
      message: [
        {
          property: 'items',
          children: [{ property: '0', children: [{ property: 'zip', constraints: { min: 'a', max: 'b' } }] }],
        },
      ],
    },
    [
      ['items', 0, 'zip', 'a'],
      ['items', 0, 'zip', 'b'],
    ],
  ],
];

describe('fieldErrors', () => {
  it.each(BODIES)('reads %s, also as text', (_, status, body, found) => {
    expect(read(status, body)).toEqual(found);
    expect(read(status, JSON.stringify(body))).toEqual(found);
  });

  it.each([
    ['email must be an email', ['email']],
    ['property x should not exist', ['x']],
    ['items.0.zip must be longer than or equal to 5 characters', ['items', 0, 'zip']],
    ['items.0.each value in ns must be an integer number', ['items', 0, 'ns']],
    ['nested property address must be either object or array', ['address']],
    ["All tags's elements must be unique", ['tags']],
    ['minimal allowed date for day is Thu Jan 01 1970', ['day']],
    ['Say who you are', []],
  ])('finds the field in the sentence of NestJS "%s"', (message, path) => {
    expect(read(400, { message: [message], error: 'Bad Request', statusCode: 400 })).toEqual([[...path, message]]);
  });

  it.each([
    [400, { detail: 'JSON parse error' }],
    [400, { message: 'Bad Request', statusCode: 400 }],
    [400, { code: 7, path: ['a'] }],
    [400, '<html>'],
    [400, { errors: [{ message: 'Syntax error', locations: [{ line: 1, column: 2 }] }] }],
    [400, { errors: [{ code: 'quota', detail: 'Pay first' }] }],
    [400, { type: 'client_error', errors: [{ code: 'parse_error', detail: 'Malformed', attr: null }] }],
    [422, { errors: { password: { kind: 'minlength', value: 'secret' } } }],
    [422, { errors: { password: [{ error: 'invalid', value: 'secret' }] } }],
    [422, { name: 'secret', tags: ['secret'] }],
    [409, { ids: ['a'] }],
    [400, null],
    [404, { errors: { id: ['Gone'] } }],
    [401, { errors: [{ message: 'Sign in' }] }],
    [500, { errors: { a: ['b'] } }],
    [0, { a: ['b'] }],
  ])('gives nothing for a %i with %j', (status, body) => expect(read(status, body)).toEqual([]));

  it('gives nothing for another error, and reads a reshaped one and an envelope', () => {
    const body = { errors: { a: ['b'] } };
    expect([new Error('a'), new GrappaError('timeout', 'a'), null].flatMap((error) => fieldErrors(error))).toEqual([]);
    for (const error of [
      { cause: new HttpErrorResponse({ status: 422, error: body }) },
      new GrappaError('envelope', '', { cause: body }),
    ]) {
      expect(fieldErrors(error)).toEqual([{ path: ['a'], message: 'b' }]);
    }
  });

  it('tries the format of the app first', () => {
    const options = { read: (body: any) => body.at && [{ path: [body.at], message: 'own' }] };
    expect([read(400, { at: 'a' }, options), read(400, { b: ['c'] }, options)]).toEqual([[['a', 'own']], [['b', 'c']]]);
  });

  it('takes any key as a name, and survives any depth', () => {
    expect(read(422, '{"errors":{"__proto__":["a"],"constructor.prototype.x":["b"]}}')).toEqual([
      ['__proto__', 'a'],
      ['constructor', 'prototype', 'x', 'b'],
    ]);
    expect(read(400, `${'{"a":'.repeat(5000)}["b"]${'}'.repeat(5000)}`)).toEqual([]);
  });
});

it.each([
  [400, { message: 'Bad request', details: [] }, []],
  [400, { error: 'invalid_scope', scopes: ['read'] }, []],
  [400, { items: [null, { zip: ['Too short'] }] }, [{ path: ['items', 1, 'zip'], message: 'Too short' }]],
  [400, { errors: ['Sold out'] }, [{ path: [], message: 'Sold out' }]],
  [422, { title: 'Invalid', errors: ['Sold out'] }, [{ path: [], message: 'Sold out' }]],
])('tells messages from other text in a %i with %j', (status, error, found) =>
  expect(fieldErrors(new HttpErrorResponse({ status, error }))).toEqual(found),
);
