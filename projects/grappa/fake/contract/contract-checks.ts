import { ApiContract, ɵisMemberOf, ɵruleFor } from 'ngx-grappa/schema';
import { compilePath, UrlPattern } from '../match/url-pattern';
import { Arrival } from '../reply/caller';
import { Incoming } from '../request/incoming';
import { brief } from '../routes/explain-miss';
import { Issues, ContractOperation as Operation, requestIssues } from './request-issues';
import { Check } from './shapes';

/** They hold nothing of any app, so all test beds share them. */
const patterns = /* @__PURE__ */ new WeakMap<Operation, UrlPattern>();

/** Judges one mocked request and its reply by the document, for `verify()`. */
export class ContractChecks {
  private readonly operation: Operation | undefined;
  private readonly check: Check;

  constructor(
    contract: ApiContract,
    private readonly incoming: Incoming,
    private readonly note: (problem: string) => void,
  ) {
    this.operation = operationOf(contract, incoming);
    this.check = contract.ɵcheck!;
  }

  request(): void {
    const { operation } = this;
    const { call } = this.incoming;
    if (!operation) return this.report('The document has no such operation.');
    if (call && ɵisMemberOf(operation, call)) {
      // `Dates` has written each calendar day as text by now.
      if (operation.input) this.reportIssues('The input', this.check(call.args[0] ?? {}, operation.input, true));
    } else {
      for (const [part, issues] of Object.entries(requestIssues(this.check, operation, this.incoming))) {
        this.reportIssues(`The ${part}`, issues);
      }
    }
  }

  /** Any server can fail in a way that its document does not list, so a test may too. */
  reply({ status, json }: Arrival<unknown>): void {
    const { operation } = this;
    if (!operation || !status) return;
    const rule = ɵruleFor(operation, status);
    if (!rule && status < 300) this.report(`The document has no response ${status} for ${operation.name}.`);
    if (!rule || !json || (status >= 300 && json.value === null)) return;
    this.reportIssues(`The ${status} reply`, this.check(json.value, rule, true));
  }

  private reportIssues(subject: string, issues: Issues): void {
    const lines = issues.map(({ path, message }) => `\n  ${path.join('.') || 'The whole value'}: ${message}`);
    if (lines.length) this.report(`${subject} does not fit ${this.operation!.name} in the document.${lines.join('')}`);
  }

  private report(problem: string): void {
    const { method, url } = this.incoming.request;
    this.note(`${method} ${brief(url)}: ${problem}`);
  }
}

/** That of the generated member, or else the one whose path matches with the fewest variables. */
function operationOf({ operations }: ApiContract, { call, request, forms }: Incoming): Operation | undefined {
  const withMethod = operations.filter(({ method }) => method === request.method);
  const own = call && withMethod.find((operation) => ɵisMemberOf(operation, call));
  if (own) return own;
  const variables = ({ template }: Operation): number => template.split('{').length;
  const matching = withMethod.filter((operation) => forms.some((form) => patternOf(operation).match(form)));
  return matching.sort((a, b) => variables(a) - variables(b))[0];
}

function patternOf(operation: Operation): UrlPattern {
  if (!patterns.has(operation)) {
    const path = operation.template.split('?')[0].replaceAll('\\:', '%3A');
    patterns.set(operation, compilePath(path.replace(/\*(?!\})|\{[^}]*\}/g, asRoute)));
  }
  return patterns.get(operation)!;
}

function asRoute(piece: string): string {
  if (piece === '*') return '%2A';
  return piece.startsWith('{+') ? '*' : '{value}';
}
