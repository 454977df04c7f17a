import { generate } from '../../projects/grappa/openapi/generate';
import { walk } from '../../projects/grappa/openapi/model/inspect';
import { operationsInCode, operationsInDocument } from './count-operations';
import { shortName } from './documents';

export interface CorpusResult {
  documents: number;
  operations: number;
  warnings: number;
  /** Each type that is written out: that of a property, an item, a member of a union, a result. */
  types: number;
  /** The document allows any value there. */
  unknownAsDocumented: number;
  /** The document has a flaw there. */
  unknownAsFallback: number;
  failures: string[];
}

/** Generates each document in memory, and counts. */
export async function generateAll(documents: readonly string[]): Promise<CorpusResult> {
  const counts = { operations: 0, warnings: 0, types: 0, unknownAsDocumented: 0, unknownAsFallback: 0 };
  const failures: string[] = [];
  for (const input of documents) {
    try {
      const { api, files, warnings } = await generate({ input, cwd: '.', out: 'tmp' });
      const [expected, written] = [operationsInDocument(input), operationsInCode(files)];
      if (written !== expected) failures.push(`${shortName(input)}: ${written} of ${expected} operations`);
      counts.operations += written;
      counts.warnings += warnings.length;
      const inline = api.classes.flatMap(({ members }) =>
        members.flatMap((one) => [one.input?.schema ?? [], one.result]),
      );
      for (const schema of [...new Set(api.types.map(({ named }) => named.schema)), ...inline.flat()]) {
        walk(schema, (inner) => {
          counts.types++;
          if (inner.kind === 'unknown') counts[inner.isFlaw ? 'unknownAsFallback' : 'unknownAsDocumented']++;
        });
      }
    } catch (error) {
      failures.push(`${shortName(input)}: ${error}`);
    }
  }
  return { documents: documents.length, ...counts, failures };
}
