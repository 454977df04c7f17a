export { ErrorFormat } from './error-format';
export { type FieldError, fieldErrors, type FieldErrorOptions } from './field-errors';
export { restAction } from './rest-action';
export { setServerErrors } from './set-server-errors';
