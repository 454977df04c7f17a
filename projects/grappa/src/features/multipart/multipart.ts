import { HttpHandler } from '@angular/common/http';
import { fail, isHeaderText, Layer, withBackend } from 'ngx-grappa/internal';
import { Feature } from '../../contract/feature';
import { Stage } from '../../contract/stage';
import { mergeHeaders } from '../../request/headers';
import { isBinary, isNested, kindOf, Values } from '../../values/kind';
import { toRecord } from '../../values/record';
import { simplify } from '../../values/simplify';
import { defineFeature } from '../define/define-feature';
import { jsonOf } from '../fields/styles';
import { writeParts } from './write-parts';

declare const ngDevMode: boolean;

/** A media type, or one in brackets for a list whose items are each a part. */
type PartType = string | readonly [string];

/**
 * What `Multipart` takes.
 *
 * @example
 * const options: MultipartOptions = { types: { meta: 'application/json', tags: ['application/json'] } };
 */
export interface MultipartOptions {
  /** The `Content-Type` of each part, by its name. A record is written as JSON. A file keeps its own type, if it has one. */
  types?: Readonly<Record<string, PartType>>;
  /** A body that holds no file goes as JSON, which can say `null` and `[]`. @default false */
  orJson?: boolean;
}

/**
 * Sends a record as `multipart/form-data`. Unlike with `FormData`, a part can have a type and no file name. Spring
 * needs that type on a JSON part, while NestJS and FastAPI take any part with a file name for a file.
 *
 * @remarks
 * A part with a JSON type goes as JSON, with that type and no file name. Spring needs the type, and NestJS and FastAPI
 * take any part with a file name for a file. A `FormData` cannot do both, so `Multipart` writes the body itself,
 * below the app's interceptors. They still see a `FormData`.
 *
 * A type in brackets, such as `['application/json']`, makes each item of a list a part. A file keeps its own type, if
 * it has one. With `orJson: true`, a body that holds no file goes as JSON, which can say `null` and `[]`.
 *
 * @example
 * @POST('/photos') @Multipart({ types: { meta: 'application/json' } })
 * upload!: (body: { file: File; meta: Meta }) => Observable<Photo>;
 */
export function Multipart({ types = {}, orJson = false }: MultipartOptions = {}): Feature {
  const typeOf = new Map(Object.entries(types));
  return defineFeature({
    kind: Multipart,
    // The parts are written below the app's interceptors, which expect a FormData.
    ɵtransport: { reroute: { layer: Layer.Guard, to: (http) => withBackend(http, (next) => writing(next, typeOf)) } },
    setup: ({ options }) => {
      const bad = [...typeOf].find(([, type]) => !isHeaderText([type].flat()[0]));
      if (bad) fail('declaration', `Multipart has no media type for "${bad[0]}".`);
      if (orJson && options.bodyType) {
        fail('declaration', 'orJson and bodyType contradict each other.', ngDevMode && 'Remove one.');
      }
      return {
        stage: Stage.Multipart,
        request: (request, next) => {
          // FormData is encoded already.
          if (kindOf(request.body) !== 'record' && !(request.body instanceof Map)) return next(request);
          const fields = toRecord(request.body as object);
          if (orJson && !holdsFile(fields)) return next(request);
          const parts = Object.entries(fields).map(([name, value]) => [name, toParts(value, typeOf.get(name))]);
          const headers = mergeHeaders([...Object.entries(request.headers), ['Content-Type', 'multipart/form-data']]);
          return next({ ...request, body: Object.fromEntries(parts), headers });
        },
      };
    },
  });
}

function holdsFile(fields: Values): boolean {
  return Object.values(fields).some((value) => itemsOf(value).some(isBinary));
}

function itemsOf(value: unknown): unknown[] {
  return kindOf(value) === 'list' ? (simplify(value) as unknown[]) : [value];
}

function toParts(value: unknown, type: PartType | undefined): unknown {
  if (value == null || !type) return value;
  if (typeof type !== 'string') {
    return itemsOf(value).map((item) => (isBinary(item) || isNested(simplify(item)) ? toPart(item, type[0]) : item));
  }
  const isWhole = type.includes('json') && !itemsOf(value).some(isBinary);
  return (isWhole ? [value] : itemsOf(value)).map((item) => (item == null ? item : toPart(item, type)));
}

/** A part that is no file gets the empty name, which `writeParts` leaves out. */
function toPart(value: unknown, type: string): Blob {
  if (value instanceof Blob && value.type) return value;
  if (isBinary(value)) return new File([value], value instanceof File ? value.name : 'blob', { type });
  const simple = simplify(value);
  return new File([type.includes('json') || isNested(simple) ? jsonOf(value) : `${simple}`], '', { type });
}

function writing(backend: HttpHandler, types: ReadonlyMap<string, PartType>): HttpHandler {
  return {
    handle(request) {
      const body = request.body instanceof FormData && writeParts(request.body, (name) => types.has(name));
      return backend.handle(body ? request.clone({ body, setHeaders: { 'Content-Type': body.type } }) : request);
    },
  };
}
