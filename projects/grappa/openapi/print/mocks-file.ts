import { repliesOf } from '../describe/mocks';
import { NamedApi } from '../name/name-api';
import { Warnings } from '../read/warnings';
import { Sampler } from '../sample/sampler';
import { data, quoted } from './text';

export function mocksFile(api: NamedApi, sampler: Sampler, warnings: Warnings): string {
  const entries = repliesOf(api, sampler, warnings).map(
    ([route, reply]) => `  ${quoted(route)}: [${reply.map((part) => data(part, '  ')).join(', ')}],\n`,
  );
  return `import { defaultRoutes } from 'ngx-grappa/fake';

/** An answer for each operation: \`provideGrappaMock({ routes: ${api.mocks} })\`. Any route of your own goes before these. */
export const ${api.mocks} = defaultRoutes({
${entries.join('')}});
`;
}
