import { Definition } from '../../plan/definition';
import { featureOf } from '../define/define-feature';
import { checkFields } from './check-fields';
import { fieldsBinder } from './fields-binder';
import { FieldPlace, FieldsFeature } from './fields-types';

declare const ngDevMode: boolean;

/**
 * Makes one record the whole input of a call, and says where its properties go. The template takes its names from the
 * record. A property that is named nowhere goes into the body of a POST, PUT or PATCH that has no `'body'` property, and
 * into the query of any other method. Further arguments are ignored.
 *
 * @remarks
 * The template takes its names from the record. A property that is named nowhere goes into the body of a POST, PUT or
 * PATCH that has no `'body'` property, and into the query of other methods and under `emptyBody`. With no such
 * property, no body is sent. Beside a `'body'` property, one that is named nowhere fails the call. On a member, the
 * compiler rejects a name that the record does not have.
 *
 * | Place | The property is |
 * | --- | --- |
 * | `'query'`, `'header'`, `'body'` | A query parameter or a header of its own name, or the whole body |
 * | `{ query: name }` | That parameter, with an `arrayFormat` or a `style` |
 * | `{ header: name, style? }`, `{ path: name, style? }` | That header, or that variable of the template |
 * | `{ body: { field: style } }` | The whole form or multipart body, with styles for its fields |
 *
 * | Style | `v: [1, 2]` | `v: { a: 1, b: 2 }` | Where |
 * | --- | --- | --- | --- |
 * | `'comma'`, `'space'`, `'pipe'`, `'tab'` | `v=1,2` | `v=a,1,b,2` | Anywhere |
 * | `'explode'` | `v=1&v=2` | `a=1&b=2`, or `a=1,b=2` in a header | Not in a path |
 * | `'deep'` | By `arrayFormat` | `v[a]=1&v[b]=2` | Query, body |
 * | `'json'` | `v=[1,2]` | `v={"a":1,"b":2}` | Anywhere. In multipart it is an `application/json` part |
 * | `'json-text'` | `v=[1,2]` | `v={"a":1,"b":2}` | Body. In multipart it is a text part |
 * | `'json-objects'` | `v=1&v=2`, with each object as JSON | `v={"a":1,"b":2}` | Query, body |
 *
 * A list of lists takes a style for each level, outermost first: `style: ['pipe', 'comma']` gives `v=1,2|3,4`,
 * percent-encoded.
 *
 * @example
 * @POST('/teams/{team}/members')
 * @Fields({ notify: 'query', trace: { header: 'X-Trace' }, member: 'body' })
 * add!: (input: { team: number; notify?: boolean; trace?: string; member: Member }) => Observable<Member>;
 */
export function Fields<const Places extends Readonly<Record<string, FieldPlace>> = Record<never, FieldPlace>>(
  places: Places = {} as Places,
): FieldsFeature<keyof Places> {
  const signature: Definition['signature'] = (call, options) => {
    if (ngDevMode) checkFields(places, { ...call, options });
    // The record is declared as the body so that no other argument is taken for one. The binder picks the real body.
    return { pathParams: 0, body: 0, read: Infinity, binder: fieldsBinder(places, options) };
  };
  return featureOf([{ kind: Fields, signature, setup: () => undefined }]);
}
