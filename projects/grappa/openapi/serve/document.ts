import { defaultRoutes, documentFake } from 'ngx-grappa/fake';
import { ApiContract, defineContract, defineSchema, ɵRule as Rule, Schema } from 'ngx-grappa/schema';
import { backendOf } from '../describe/backend';
import { contractOf } from '../describe/contract';
import { repliesOf } from '../describe/mocks';
import { Rules } from '../describe/rules';
import { explained, GenerateOptions } from '../generate';
import { Refiner } from '../model/refiner';
import { Named, View } from '../model/schema';
import { nameApi, NamedApi } from '../name/name-api';
import { normalise } from '../normalise/normalise';
import { readDocuments } from '../read/read-documents';
import { count, linesOf } from '../report';
import { Sampler } from '../sample/sampler';
import type { Source } from './source';

/** Enough for a second page. */
const SAMPLES = 25;

/** Makes in memory what `--fake` writes as code. */
export async function documentOf(options: GenerateOptions): Promise<Source> {
  const { keys, samples = SAMPLES } = options;
  const documents = await readDocuments(options);
  const { warnings, size, broken, digest } = documents;
  try {
    const api = nameApi(normalise(documents, options), options);
    const backend = backendOf(api, size, { keys, samples });
    const replies = repliesOf(api, new Sampler('response', size, backend), warnings);
    const fake = documentFake({
      base: backend.base,
      mocks: defaultRoutes(Object.fromEntries(replies)),
      contract: liveContractOf(api),
      collections: Object.fromEntries(backend.resources.map(({ route, description }) => [route, description])),
    });
    const title = `${api.api.title?.trim() || 'The API'}: ${count(replies.length, 'operation')}.`;
    return {
      routes: fake(),
      base: backend.base,
      summary: [title, ...linesOf(backend, 'It')],
      warnings: warnings.list(),
      brokenReferences: [...broken],
      digest: digest + JSON.stringify(options),
    };
  } catch (error) {
    throw explained(error, documents);
  }
}

/** A named schema becomes a rule when a request first needs it. */
function liveContractOf(api: NamedApi): ApiContract {
  const known = new Map<View, Map<Named, Rule>>();
  const style = { hasDates: false, refiner: new Refiner(api.api.named), referenceTo };
  function referenceTo(named: Named, view: View): Rule {
    const rules = known.get(view) ?? new Map<Named, Rule>();
    let schema: Schema<unknown> | undefined;
    const rule =
      rules.get(named) ??
      ((): Schema<unknown> => (schema ??= defineSchema(new Rules({ ...style, view }).of(named.schema))));
    known.set(view, rules.set(named, rule));
    return rule;
  }
  return defineContract(contractOf(api, style));
}
