import { failureOf, GrappaError } from 'ngx-grappa';
import { formatOf } from './error-format';
import { parsedOr } from './formats/found';
import { readBody } from './formats/read-body';

/**
 * One message of a server about a request's data.
 *
 * @example
 * const error: FieldError = { path: ['items', 0, 'zip'], message: 'Too short' };
 */
export interface FieldError {
  /** It is empty for the whole form. */
  readonly path: readonly (string | number)[];
  readonly message: string;
}

/**
 * Adds the format of your server.
 *
 * @example
 * const options: FieldErrorOptions = {
 *   read: (body) => body.problems?.map(({ at, text }: { at: string; text: string }) => ({ path: [at], message: text })),
 * };
 */
export interface FieldErrorOptions {
  /** Gets the body of each failure that has one. Where it finds nothing, the built-in formats are tried. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Only the user knows this type.
  read?: (body: any) => readonly FieldError[] | null | undefined;
}

/** These say that the request was refused for another reason than its data. */
const NOT_ABOUT_DATA = [401, 403, 404, 405, 407, 408, 429];

/**
 * Reads the validation errors of a failure, in the formats of RFC 9457 and of the common frameworks. Any other failure
 * gives an empty list.
 *
 * @remarks
 * | Server | Body |
 * | --- | --- |
 * | RFC 9457 | `{ "errors": [{ "pointer": "#/items/0/zip", "detail": "…" }] }` |
 * | RFC 7807 | `{ "invalid-params": [{ "name": "zip", "reason": "…" }] }` |
 * | ASP.NET | `{ "errors": { "Items[0].Zip": ["…"] } }` |
 * | Laravel | `{ "errors": { "items.0.zip": ["…"] } }` |
 * | Spring | `{ "errors": [{ "field": "items[0].zip", "defaultMessage": "…" }] }`, or that list as `fieldErrors` or `violations` |
 * | Django REST framework | `{ "items": [{ "zip": ["…"] }], "non_field_errors": ["…"] }` |
 * | ASP.NET's `BadRequest(ModelState)` | `{ "Items[0].Zip": ["…"] }`, or that record as `ModelState` |
 * | Rails | `{ "items[0].zip": ["…"], "base": ["…"] }` with the status 422, or that record as `errors` |
 * | Symfony, API Platform | `{ "violations": [{ "propertyPath": "items[0].zip", "title": "…" }] }`, or a form's `children` |
 * | JSON:API | `{ "errors": [{ "source": { "pointer": "/data/attributes/zip" }, "detail": "…" }] }` |
 * | drf-standardized-errors | `{ "type": "validation_error", "errors": [{ "attr": "items.0.zip", "detail": "…" }] }` |
 * | Fastify | `{ "code": "FST_ERR_VALIDATION", "message": "body/items/0/zip must be string" }`, or the list of Ajv |
 * | express-validator | The result of `array()` or `mapped()`, alone or as `errors` |
 * | Zod | The error, its `issues`, or its flattened, formatted or tree form, alone or as `error` or `errors` |
 * | FastAPI | `{ "detail": [{ "loc": ["body", "items", 0, "zip"], "msg": "…" }] }` |
 * | NestJS | `{ "statusCode": 400, "message": ["items.0.zip must be …"] }` |
 *
 * @example
 * api.create(user).subscribe({ error: (error) => console.table(fieldErrors(error)) });
 */
export function fieldErrors(error: unknown, { read = formatOf(error) }: FieldErrorOptions = {}): FieldError[] {
  const isEnvelope = error instanceof GrappaError && error.code === 'envelope';
  const { status, body: given } = isEnvelope ? { status: undefined, body: error.cause } : (failureOf(error) ?? {});
  if (given == null || status === 0) return [];
  const body = parsedOr(given);
  const own = read?.(body);
  if (own?.length) return [...own];
  const isAboutData = status === undefined || (status >= 400 && status < 500 && !NOT_ABOUT_DATA.includes(status));
  return isAboutData ? readBody(body, status) : [];
}
