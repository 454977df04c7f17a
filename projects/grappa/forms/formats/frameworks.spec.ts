import { HttpErrorResponse } from '@angular/common/http';
import { execFileSync } from 'node:child_process';
import { fieldErrors } from 'ngx-grappa/forms';
import { z } from 'zod';

// Each of these bodies comes from the framework itself.

const ORDER = { password: 'hunter2', items: [{ zip: 1 }] };
const read = (error: unknown) => fieldErrors(new HttpErrorResponse({ status: 400, error: JSON.stringify(error) }));
const pathsIn = (error: unknown) =>
  read(error)
    .map(({ path }) => path.join('.'))
    .sort();
const expectEachOnItsField = (body: unknown) => {
  expect(pathsIn(body)).toEqual(['items.0.zip', 'password', 'title']);
  expect(JSON.stringify(read(body))).not.toContain(ORDER.password);
};

/** Fastify does not load in jsdom. */
const inNode = (script: string) =>
  JSON.parse(
    `${execFileSync(process.execPath, ['--eval', `(async (order) => {${script}})(${JSON.stringify(ORDER)}).then((all) => console.log(JSON.stringify(all)))`])}`,
  );

it('reads Fastify', () => {
  const { first, all, raw } = inNode(`
    const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });
    const body = object({
      title: { type: 'string' },
      password: { type: 'string', minLength: 8 },
      items: { type: 'array', items: object({ zip: { enum: ['a, b'] } }) },
    });
    const answer = async (allErrors, attachValidation) => {
      const app = require('fastify')({ ajv: { customOptions: { allErrors } } });
      app.post('/', { schema: { body }, attachValidation }, (request) => ({ errors: request.validationError.validation }));
      return (await app.inject().post('/').body(order)).json();
    };
    return { first: await answer(false), all: await answer(true), raw: await answer(true, true) };`);
  expect(read(first)).toEqual([{ path: ['title'], message: "must have required property 'title'" }]);
  [all, raw].forEach(expectEachOnItsField);
});

it('reads express-validator, and shows only its messages', () => {
  const { array, mapped, others } = inNode(`
    const { body, checkExact, oneOf, validationResult } = require('express-validator');
    const run = async (...chains) => {
      const request = { body: order };
      for (const chain of chains) await chain.run(request);
      return validationResult(request);
    };
    const result = await run(body('title').exists(), body('password').isLength({ min: 8 }), body('items.*.zip').isString());
    const others = await run(oneOf([body('password').isInt()], { message: 'a' }), checkExact([], { message: 'b' }));
    return { array: result.array(), mapped: result.mapped(), others: others.array() };`);
  [array, { errors: array }, mapped, { errors: mapped }].forEach(expectEachOnItsField);
  expect(read({ errors: others })).toEqual(['a', 'b'].map((message) => ({ path: [], message })));
});

it('reads each form of an error of Zod', () => {
  const schema = z.object({
    title: z.string(),
    password: z.string().min(8),
    items: z.array(z.object({ zip: z.string() })),
  });
  const error = schema.safeParse(ORDER, { reportInput: true }).error!;
  const forms = [error, error.issues, z.treeifyError(error), z.formatError(error)];
  for (const form of forms) [form, { errors: form }, { success: false, error: form }].forEach(expectEachOnItsField);
  expectEachOnItsField({ issues: error.issues });
  const flat = z.flattenError(error);
  for (const body of [flat, { error: flat }, { errors: flat.fieldErrors }]) {
    expect(pathsIn(body)).toEqual(['items', 'password', 'title']);
  }
});
