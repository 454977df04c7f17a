import { HttpResponse, HttpResponseBase } from '@angular/common/http';
import { inject, Injectable, Injector, runInInjectionContext } from '@angular/core';
import {
  defineFeature,
  failureOf,
  Feature,
  FeatureSite,
  FeatureStep,
  GrappaError,
  Stage,
  ɵtoHttpError,
} from 'ngx-grappa';
import { check, contentTypeOf } from 'ngx-grappa/internal';
import { ApiContract, ɵcheck, ɵisMemberOf, ɵruleFor } from 'ngx-grappa/schema';
import { defer, tap } from 'rxjs';

declare const ngDevMode: boolean;

/** The name of a property that is not allowed is part of a place, so places could pile up without end. */
const MAX_WARNINGS = 1000;

type Operation = ApiContract['operations'][number];

/**
 * A request or a response that the document does not allow. It holds none of the data's values.
 *
 * @example
 * const describe = ({ operation, issues }: Mismatch) => `${operation}: ${issues[0].path.join('.')}`;
 */
export interface Mismatch {
  readonly operation: string;
  readonly direction: 'request' | 'response';
  /** Of a response. */
  readonly status: number | undefined;
  /** At most 20. */
  readonly issues: readonly { readonly path: readonly (string | number)[]; readonly message: string }[];
}

/**
 * What `Contract` takes.
 *
 * @example
 * const options: ContractOptions = { onMismatch: (mismatch) => console.error(mismatch) };
 */
export interface ContractOptions {
  /** It may use `inject()`. If it throws, the call fails with that. @default a warning for each operation and place */
  onMismatch?: (mismatch: Mismatch) => unknown;
}

/**
 * Checks each call's input and each JSON response against the OpenAPI document, and changes nothing.
 *
 * @remarks
 * A `Mismatch` is `{ operation, direction, status, issues }`, and each of its up to 20 issues has a `path` and a
 * `message`. It holds none of the data's values, and has `*` for the key of a map. Without `onMismatch`, it is a
 * warning, once for each operation and place. If `onMismatch` throws, the call fails with that.
 *
 * @example
 * provideApi({ use: [Contract(apiContract, { onMismatch: report })] });
 */
export function Contract(contract: ApiContract, { onMismatch }: ContractOptions = {}): Feature {
  return defineFeature({
    kind: Contract,
    setup: (site) => {
      if (ngDevMode) {
        check(
          Array.isArray(contract?.operations),
          "Contract's contract",
          contract,
          'the apiContract that --schemas writes',
        );
        check(!onMismatch || typeof onMismatch === 'function', "Contract's onMismatch", onMismatch, 'a function');
      }
      const operation = operationOf(site, contract);
      if (!operation) return undefined;
      const [injector, warnings] = [inject(Injector), inject(MismatchWarnings)];
      const report: Report = (direction, status, issues) => {
        if (!issues.length) return;
        const mismatch = { operation: operation.name, direction, status, issues };
        if (onMismatch) runInInjectionContext(injector, () => onMismatch(mismatch));
        else warnings.warn(mismatch);
      };
      return [...inputSteps(site, operation, report), responseStep(site, operation, report)];
    },
  });
}

type Report = (direction: Mismatch['direction'], status: number | undefined, issues: Mismatch['issues']) => void;

/** An endpoint that was written by hand counts as the operation with its method and path. */
function operationOf(site: FeatureSite, { operations }: ApiContract): Operation | undefined {
  const shapeOf = (template: string): string => template.replace(/\{[?&].*|\?.*/, '').replace(/\{[^}]*\}/g, '{}');
  const alike = operations.filter(
    ({ method, template }) => method === site.method && shapeOf(template) === shapeOf(site.template),
  );
  return alike.find((operation) => ɵisMemberOf(operation, site)) ?? alike[0];
}

function inputSteps(site: FeatureSite, operation: Operation, report: Report): FeatureStep[] {
  const { input } = operation;
  if (!input || !ɵisMemberOf(operation, site)) return [];
  const step: FeatureStep = {
    stage: Stage.Result,
    call: (call, next) => {
      const result = next(call);
      return defer(() => {
        report('request', undefined, ɵcheck(call.args[0] ?? {}, input, false, true));
        return result;
      });
    },
  };
  return [step];
}

function responseStep({ isStream, options }: FeatureSite, operation: Operation, report: Report): FeatureStep {
  const judge = ({ status, headers }: HttpResponseBase, body: unknown): void => {
    const isSuccess = status >= 200 && status < 300;
    // The page of a proxy is no answer of the API, and the bytes of a file are not parsed.
    const isJson = isSuccess ? !isStream && (options.responseType ?? 'json') === 'json' : isParsed(headers, body);
    // The type of a result does not depend on its status.
    const firstSuccess = Object.entries(operation.responses ?? {}).find(([key]) => key.startsWith('2'))?.[1];
    const rule = ɵruleFor(operation, status) ?? (isSuccess ? firstSuccess : undefined);
    if (isJson && rule) report('response', status, ɵcheck(body, rule, true, true));
  };
  const judgeFailure = (error: unknown): void => {
    const [response, body] = [ɵtoHttpError(error), failureOf(error)?.body];
    // An interceptor may have reshaped the error. If that has lost the server's body, there is nothing to check.
    const hasBody = body !== error && !(error instanceof GrappaError);
    if (response && response.status >= 400 && hasBody) judge(response, body);
  };
  return {
    stage: Stage.Contract,
    http: (request, next) =>
      next(request).pipe(
        tap({
          next: (event) => event instanceof HttpResponse && judge(event, event.body),
          error: judgeFailure,
        }),
      ),
  };
}

function isParsed(headers: HttpResponseBase['headers'], body: unknown): boolean {
  const { type } = contentTypeOf(headers);
  return (
    (!type || type.includes('json')) &&
    typeof body === 'object' &&
    !!body &&
    !(body instanceof Blob || body instanceof ArrayBuffer)
  );
}

/** Warns once for each operation and place. The items of a list are one place. */
@Injectable({ providedIn: 'root' })
class MismatchWarnings {
  private readonly said = new Set<string>();

  warn({ operation, direction, status, issues }: Mismatch): void {
    const subject = direction === 'request' ? 'the request' : `the ${status} response`;
    const lines = issues.flatMap(({ path, message }) => {
      const place = `${operation} ${subject} ${path.map((key) => (typeof key === 'number' ? '*' : key)).join('.')}`;
      if (this.said.has(place) || this.said.size >= MAX_WARNINGS) return [];
      this.said.add(place);
      return `\n  ${path.join('.') || 'The whole value'}: ${message}`;
    });
    if (lines.length) console.warn(`${operation}: ${subject} does not fit the document.${lines.join('')}`);
  }
}
