import { FORMATS, WHOLE } from './formats';
import { at, Fields, Found, isFields, isText } from './found';
import { mirror } from './shapes';

/** The keys under which a body holds its errors. */
const HOLDERS = ['errors', 'error', 'fieldErrors', 'violations', 'invalid-params', 'detail', 'issues', 'validation'];

/** The validation errors in a response's body. A body in no known format has none. */
export function readBody(body: unknown, status: number | undefined): Found[] {
  const partsOf = (value: unknown): unknown[] => (isFields(value) ? HOLDERS.map((key) => value[key]) : []);
  for (const part of [body, ...partsOf(body), ...partsOf(body).flatMap(partsOf)]) {
    for (const read of part ? Object.values(FORMATS) : []) {
      const found = read(part);
      if (found.length) return found;
    }
  }
  return ofPlainRecord(body, status);
}

/** These have no mark but their place and their status, so they are tried last. */
function ofPlainRecord(body: unknown, status: number | undefined): Found[] {
  const { errors, ModelState: modelState, ...rest } = isFields(body) ? body : ({} as Fields);
  // Only Rails sends its errors with nothing beside them. To another server, `base` is a field like any other.
  const isRails = status === 422 && (errors === undefined || !Object.keys(rest).length);
  const read = mirror(isRails ? [...WHOLE, 'base'] : WHOLE);

  // ASP.NET, Laravel and Rails.
  const byName = errors ?? modelState;
  if (isFields(byName)) {
    return read(Object.fromEntries(Object.entries(byName).map(([name, one]) => [name, isText(one) ? [one] : one])));
  }
  // Django REST framework, ASP.NET's `BadRequest(ModelState)` and Rails.
  const bare = status === 400 || status === 422 ? read(body) : [];
  if (bare.some(({ path }) => path[0] !== 'errors') || !Array.isArray(errors)) return bare;
  // A plain list of sentences is about the whole form.
  return errors.flatMap((text) => at([], text));
}
