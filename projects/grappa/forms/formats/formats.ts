import { at, Fields, isFields, isText, listIn, parsedOr } from './found';
import { Path, pathOfName, pathOfPointer, stepOf } from './paths';
import { ofAjv, ofFastify, ofNest } from './sentences';
import { list, mirror, Reader, record, tree } from './shapes';

/** Where FastAPI says that a value came from. */
const PLACES = ['body', 'query', 'path', 'header', 'cookie'];

/** The keys under which Django reports on a whole object. */
export const WHOLE = ['non_field_errors', 'nonFieldErrors', '__all__'];

const named = (...names: unknown[]): Path => pathOfName(names.find(isText) ?? '');
const stepsOf = (steps: unknown): Path => listIn(steps).flatMap((step) => (isFields(step) ? [] : stepOf(`${step}`)));

const symfonyForm = tree(
  ({ errors }) => listIn(errors).map((error) => (isFields(error) ? error['message'] : error)),
  ({ children }) => children,
);
const zodTree = tree(
  ({ errors }) => listIn(errors),
  ({ properties, items }) => properties ?? items,
);
const standardized = list(
  (entry) => 'attr' in entry,
  ({ attr, detail }) => {
    const path = named(attr).filter((step) => !WHOLE.includes(`${step}`));
    return at(path, detail);
  },
);
const expressValidator = list(
  ({ msg, location, type }) =>
    msg !== undefined && (location ?? (isText(type) && /^(alternative|unknown_fields)/.test(type))),
  ({ path, param, msg }) => at(named(path, param === '_error' ? '' : param), msg),
);

/** The formats whose shape is their mark, wherever in a body they stand. The first that finds a message wins. */
export const FORMATS: Record<string, Reader> = {
  'RFC 9457': list(
    ({ pointer, parameter }) => isText(pointer) || isText(parameter),
    ({ pointer, parameter, detail, message }) =>
      at(isText(pointer) ? pathOfPointer(pointer) : named(parameter), detail, message),
  ),
  'RFC 7807': list(
    ({ name, reason }) => isText(name) && isText(reason),
    ({ name, reason }) => at(named(name), reason),
  ),
  'JSON:API': list(
    ({ source, status }) => isFields(source) || status === '422',
    ({ source, detail, title }) => {
      const { pointer, parameter } = Object(source) as Fields;
      const inResource = isText(pointer) && pointer.replace(/^\/data(\/(attributes|relationships))?(?=\/|$)/, '');
      return at(inResource ? pathOfPointer(inResource) : named(parameter), detail, title);
    },
  ),
  Spring: list(
    ({ field, defaultMessage }) => isText(field) || isText(defaultMessage),
    ({ field, defaultMessage, message, detail }) => at(named(field), defaultMessage, message, detail),
  ),
  'Symfony and API Platform': list(
    ({ propertyPath }) => isText(propertyPath),
    ({ propertyPath, message, title }) => at(named(propertyPath), message, title),
  ),
  'Symfony forms': record((part) => isFields(part['children']) && symfonyForm(part)),
  'drf-standardized-errors': record(({ type, errors }) => type === 'validation_error' && standardized(errors)),
  FastAPI: list(
    ({ loc }) => Array.isArray(loc),
    ({ loc, type, msg }) => {
      // For broken JSON, the number is a position in the text.
      const path = type === 'json_invalid' ? [] : stepsOf(loc);
      return at(path.slice(PLACES.includes(`${path[0]}`) ? 1 : 0), msg);
    },
  ),
  NestJS: record(
    ({ statusCode, message }) => statusCode !== undefined && listIn(message).flatMap((one) => ofNest(one)),
  ),
  Fastify: record(({ code, message }) => code === 'FST_ERR_VALIDATION' && isText(message) && ofFastify(message)),
  Ajv: list(
    ({ instancePath }) => isText(instancePath),
    ({ instancePath, message }) => ofAjv(isText(instancePath) ? instancePath : '', message),
  ),
  'express-validator': expressValidator,
  'express-validator, mapped': record((part) => expressValidator(Object.values(part))),
  Zod: list(
    ({ path, code }) => Array.isArray(path) && isText(code),
    ({ path, message }) => at(stepsOf(path), message),
  ),
  'Zod, as an error': record(({ name, message }) => name === 'ZodError' && FORMATS['Zod'](parsedOr(message))),
  'Zod, flattened': record(
    ({ formErrors, fieldErrors }) =>
      Array.isArray(formErrors) && [...mirror([])(formErrors), ...mirror([])(fieldErrors)],
  ),
  'Zod, as a tree': record((part) => Array.isArray(part['errors']) && isFields(part['properties']) && zodTree(part)),
  'Zod, formatted': record((part) => Array.isArray(part['_errors']) && mirror(['_errors'])(part)),
};
